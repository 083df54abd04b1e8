---- MODULE InvariantNotSelected ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x' = (x + 1) % 3
TypeOK == x \in 0..1
====
