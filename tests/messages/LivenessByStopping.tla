---- MODULE LivenessByStopping ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Step == x < 2 /\ x' = x + 1
Next == Step \/ (x = 2 /\ x' = 0)
Spec == Init /\ [][Next]_x
Arrives == <>(x = 2)
====
