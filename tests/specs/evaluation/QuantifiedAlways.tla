---- MODULE QuantifiedAlways ----
EXTENDS Naturals
VARIABLE x
Spec == x = 0 /\ [][x' = (x + 1) % 4]_x
Avoids == \A n \in {2, 7} : [](x # n)
====
