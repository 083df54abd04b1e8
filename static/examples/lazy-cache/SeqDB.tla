--------------------------- MODULE SeqDB ---------------------------
(* Sequential consistency, after figures 9, 12 and 16 of Ladkin,
   Lamport, Olivier and Roegel (1999), with nothing hidden. Each
   processor's operations wait in a queue of its own, and from there
   go one at a time to a serial database, which must accept them. *)
EXTENDS Memory
VARIABLES q,    \* the queues
          dch,  \* the channel to the database
          mem   \* its contents

Enq(i) == \E o \in {i} \X {"Rd", "Wr"} \X Data \X Addr :
            /\ Send(i, o)
            /\ q' = [q EXCEPT ![i] = Append(@, o)]
            /\ UNCHANGED dch

Deq(i) == /\ q[i] # <<>>
          /\ ChanOp(dch, Head(q[i]))
          /\ q' = [q EXCEPT ![i] = Tail(@)]
          /\ UNCHANGED ch

Queues == /\ \A i \in Proc : q[i] = <<>>
          /\ [][\E i \in Proc : Enq(i) \/ Deq(i)]_<<ch, dch, q>>

OKOp(o, old, new) == \/ o[2] = "Rd" /\ o[3] = old[o[4]] /\ new = old
                     \/ o[2] = "Wr" /\ new = [old EXCEPT ![o[4]] = o[3]]

Serial == /\ mem \in [Addr -> InitData]
          /\ [][\E o \in Op : ChanOp(dch, o) /\ OKOp(o, mem, mem')]_<<mem, dch>>

Safety == Queues /\ Serial

\* Weak fairness of Deq(i), which is enabled just when q[i] # <<>>.
Fairness == \A i \in Proc : []<>(q[i] = <<>>) \/ []<><<Deq(i)>>_<<ch, dch, q>>
====================================================================
