-------------------------- MODULE CCache ---------------------------
(* The complete cache, figure 18 of Ladkin, Lamport, Olivier and
   Roegel (1999): the lazy cache without main memory or eviction.
   The queues hold whole operations <<processor, "Wr", d, a>>. *)
EXTENDS Memory
CONSTANTS MaxOut, MaxIn
VARIABLES cc, cin, cout
vars == <<cc, cin, cout, ch>>

Init == /\ \E memory \in [Addr -> InitData] : cc = [i \in Proc |-> memory]
        /\ cin = [i \in Proc |-> <<>>]
        /\ cout = [i \in Proc |-> <<>>]
        /\ ch = [i \in Proc |-> Silent]

Read(i, d, a) ==
  /\ cout[i] = <<>>
  /\ \A j \in DOMAIN cin[i] : cin[i][j][1] # i
  /\ cc[i][a] = d
  /\ Send(i, <<i, "Rd", d, a>>)
  /\ UNCHANGED <<cc, cin, cout>>

Write(i, d, a) ==
  /\ Send(i, <<i, "Wr", d, a>>)
  /\ cout' = [cout EXCEPT ![i] = Append(@, <<i, "Wr", d, a>>)]
  /\ UNCHANGED <<cc, cin>>

MemWrite(i) ==
  /\ cout[i] # <<>>
  /\ cout' = [cout EXCEPT ![i] = Tail(@)]
  /\ cin' = [j \in Proc |-> Append(cin[j], Head(cout[i]))]
  /\ UNCHANGED <<cc, ch>>

CacheUpdate(i) ==
  /\ cin[i] # <<>>
  /\ cin' = [cin EXCEPT ![i] = Tail(@)]
  /\ cc' = [cc EXCEPT ![i][Head(cin[i])[4]] = Head(cin[i])[3]]
  /\ UNCHANGED <<cout, ch>>

Next == \E i \in Proc :
          \/ \E d \in Data, a \in Addr : Read(i, d, a) \/ Write(i, d, a)
          \/ MemWrite(i) \/ CacheUpdate(i)

Fairness == \A i \in Proc : WF_vars(CacheUpdate(i)) /\ WF_vars(MemWrite(i))
Spec == Init /\ [][Next]_vars /\ Fairness

Writes == Proc \X {"Wr"} \X Data \X Addr
TypeOK == /\ cc \in [Proc -> [Addr -> Data]]
          /\ cin \in [Proc -> Seq(Writes)]
          /\ cout \in [Proc -> Seq(Writes)]
          /\ ch \in [Proc -> Channel]

\* Every cache applies the same writes in the same order.
InStep == \A i, j \in Proc :
            Len(cin[i]) = Len(cin[j]) => cin[i] = cin[j] /\ cc[i] = cc[j]

Bounded == \A i \in Proc : Len(cout[i]) <= MaxOut /\ Len(cin[i]) <= MaxIn
====================================================================
