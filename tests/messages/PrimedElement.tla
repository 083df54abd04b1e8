---- MODULE PrimedElement ----
EXTENDS Naturals
VARIABLE f
Init == f = [i \in 1..2 |-> 0]
Next == \E i \in 1..2 : f[i]' = 1
====
