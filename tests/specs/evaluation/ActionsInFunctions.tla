---- MODULE ActionsInFunctions ----
EXTENDS Integers
VARIABLE n
Start[k \in 0..1] == n = k
Init == Start[0]
Add == [k \in 1..2 |-> [limit \in Nat |-> n + k <= limit /\ n' = n + k]]
Pick[k \in Nat] == n' = k \/ (k > 0 /\ Pick[k - 1])
Nested == \E k \in 1..2 : Add[k][4]
Recursive == Pick[3]
Local == LET go[a, b \in 0..2] == n' = a + b IN go[1, 2] /\ ENABLED go[0, 0]
Outside == Add[3][4]
Table == [k \in 0..5 |-> k % 2 = 0]
Guard == n' \in 0..5 /\ Table[n']
====
