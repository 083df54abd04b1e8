---- MODULE EvaluationError ----
EXTENDS Naturals
VARIABLE x
Init == x = 2
Share(n) == 6 \div n
Next == Share(x) > 0 /\ x' = x - 1
====
