---- MODULE Counter ----
EXTENDS Naturals
CONSTANTS Limit, Step(_)
VARIABLE n
ASSUME Positive == Limit > 100
Init == n = 0
Up == n < Limit /\ n' = Step(n)
Next == Up \/ (n >= Limit /\ n' = 0)
Spec == Init /\ [][Next]_n /\ WF_n(Next)
Room == Limit - n
CanGrow == ENABLED Up
====
