---- MODULE AssumesLast ----
EXTENDS Naturals
CONSTANT K
THEOREM NotZero == K # 0
  ---- MODULE Inner ----
  THEOREM IsNotZero == K # 0
  ====
Sub == INSTANCE Inner
ASSUME K \in Nat /\ K > 0
====
