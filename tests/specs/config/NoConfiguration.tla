---- MODULE NoConfiguration ----
\* expect: deadlock, trace 2
\* says: no configuration names the specification, so `Init` and `Next` are used
VARIABLE x
Init == x = 0
Next == x = 0 /\ x' = 1
====
