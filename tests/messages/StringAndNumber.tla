---- MODULE StringAndNumber ----
EXTENDS Naturals
VARIABLE owner
Init == owner = "nobody"
Next == \E p \in 1..2 : owner # p /\ owner' = p
====
