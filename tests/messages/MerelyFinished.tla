---- MODULE MerelyFinished ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Up == x < 2 /\ x' = x + 1
Restart == x = 5 /\ x' = 0
Next == Up \/ Restart
====
