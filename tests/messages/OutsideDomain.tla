---- MODULE OutsideDomain ----
EXTENDS Naturals
VARIABLES f, i
Init == f = [n \in 1..2 |-> 0] /\ i = 1
Next == f[i] = 0 /\ i' = i + 1 /\ UNCHANGED f
====
