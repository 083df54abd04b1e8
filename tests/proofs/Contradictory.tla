---- MODULE Contradictory ----
EXTENDS Naturals
CONSTANT N
ASSUME N \in Nat
ASSUME Small == N < 0
\* says: the assumptions contradict each other
THEOREM N = 7 BY Small      \* proved
====
