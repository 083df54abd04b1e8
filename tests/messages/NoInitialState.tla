---- MODULE NoInitialState ----
EXTENDS Naturals
VARIABLE x
Init == x \in 3..1
Next == x' = (x + 1) % 3
====
