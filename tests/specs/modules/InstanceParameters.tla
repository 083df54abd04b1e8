---- MODULE InstanceParameters ----
\* expect: ok, distinct 6, depth 4
EXTENDS Naturals
VARIABLES a, b
C(v, top, F(_)) == INSTANCE Counter WITH n <- v, Limit <- top, Step <- F
Succ(k) == k + 1
Init == C(a, 1, Succ)!Init /\ C(b, 2, Succ)!Init
Next == (C(a, 1, Succ)!Next /\ UNCHANGED b) \/ (C(b, 2, LAMBDA k : k + 1)!Next /\ UNCHANGED a)
Inv == \A top \in 2..3 : C(b, top, Succ)!Room = top - b
====
