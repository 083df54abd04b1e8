---- MODULE AssumesLast ----
EXTENDS Naturals
CONSTANT K
THEOREM NotZero == K # 0
ASSUME K \in Nat /\ K > 0
====
