---- MODULE EnabledInTheNextState ----
\* expect: deadlock, trace 2
EXTENDS Naturals
VARIABLE x
Init == x = 0
Grow == x < 2 /\ x' = x + 1
Next == Grow /\ (ENABLED Grow)'
====
