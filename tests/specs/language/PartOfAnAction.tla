---- MODULE PartOfAnAction ----
\* expect: invariant, trace 3, violated Second
EXTENDS Naturals
VARIABLE x
Init == x = 0
Steps == \E d \in 1..5 : x' = x + d
Next == Steps!(1)
Inv == /\ x \in Nat
       /\ x < 2
Second == Inv!2
====
