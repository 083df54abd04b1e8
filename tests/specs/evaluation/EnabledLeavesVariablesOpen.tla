---- MODULE EnabledLeavesVariablesOpen ----
\* expect: ok, distinct 3
EXTENDS Naturals
VARIABLES x, y
Init == x = 0 /\ y = 0
Grow == x < 2 /\ x' = x + 1
Next == y' = y /\ IF ENABLED Grow THEN Grow ELSE x' = 0 /\ ENABLED (x' = 7 /\ y' = 7)
====
