------------------------- MODULE LazyCache -------------------------
(* The lazy caching algorithm of Afek, Brown and Merritt, as in
   figures 5 and 6 of Ladkin, Lamport, Olivier and Roegel (1999). *)
EXTENDS Memory
CONSTANTS NotData, MaxOut, MaxIn
VARIABLES mem,  \* the main memory
          c,    \* c[i] is processor i's cache
          out,  \* its writes <<d, a>> on their way to memory
          in    \* updates on their way to its cache; "*" marks its own
vars == <<c, in, out, mem, ch>>

Caches == [Addr -> Data \cup {NotData}]
Restrict(f) == {g \in Caches : \A a \in Addr : g[a] \in {f[a], NotData}}

Init == /\ mem \in [Addr -> InitData]
        /\ c \in [Proc -> Restrict(mem)]
        /\ in = [i \in Proc |-> <<>>]
        /\ out = [i \in Proc |-> <<>>]
        /\ ch = [i \in Proc |-> Silent]

Read(i, d, a) ==
  /\ out[i] = <<>>
  /\ \A j \in DOMAIN in[i] : Len(in[i][j]) = 2  \* nothing is starred
  /\ c[i][a] = d
  /\ Send(i, <<i, "Rd", d, a>>)
  /\ UNCHANGED <<c, in, out, mem>>

Write(i, d, a) ==
  /\ Send(i, <<i, "Wr", d, a>>)
  /\ out' = [out EXCEPT ![i] = Append(@, <<d, a>>)]
  /\ UNCHANGED <<c, in, mem>>

MemWrite(i) ==
  LET write == Head(out[i]) IN
  /\ out[i] # <<>>
  /\ out' = [out EXCEPT ![i] = Tail(@)]
  /\ in' = [j \in Proc |-> Append(in[j], IF j = i THEN write \o <<"*">> ELSE write)]
  /\ mem' = [mem EXCEPT ![write[2]] = write[1]]
  /\ UNCHANGED <<c, ch>>

CacheUpdate(i) ==
  LET update == Head(in[i]) IN
  /\ in[i] # <<>>
  /\ in' = [in EXCEPT ![i] = Tail(@)]
  /\ c' = [c EXCEPT ![i][update[2]] = update[1]]
  /\ UNCHANGED <<out, ch, mem>>

MemRead(i) ==
  /\ \E a \in Addr : in' = [in EXCEPT ![i] = Append(@, <<mem[a], a>>)]
  /\ UNCHANGED <<out, c, mem, ch>>

CacheInval(i) ==
  /\ \E f \in Restrict(c[i]) : c' = [c EXCEPT ![i] = f]
  /\ UNCHANGED <<in, out, mem, ch>>

Next == \E i \in Proc :
          \/ \E d \in Data, a \in Addr : Read(i, d, a) \/ Write(i, d, a)
          \/ MemWrite(i) \/ CacheUpdate(i) \/ MemRead(i) \/ CacheInval(i)

Fairness == \A i \in Proc : WF_vars(CacheUpdate(i)) /\ WF_vars(MemWrite(i))
Spec == Init /\ [][Next]_vars /\ Fairness

TypeOK == /\ mem \in [Addr -> Data]
          /\ c \in [Proc -> Caches]
          /\ out \in [Proc -> Seq(Data \X Addr)]
          /\ in \in [Proc -> Seq((Data \X Addr) \cup (Data \X Addr \X {"*"}))]
          /\ ch \in [Proc -> Channel]

\* Wherever a cache disagrees with memory, an update is on its way.
OnlyLate == \A i \in Proc, a \in Addr :
              \/ c[i][a] \in {mem[a], NotData}
              \/ \E j \in DOMAIN in[i] : in[i][j][1] = mem[a] /\ in[i][j][2] = a

Bounded == \A i \in Proc : Len(out[i]) <= MaxOut /\ Len(in[i]) <= MaxIn
====================================================================
