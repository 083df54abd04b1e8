---- MODULE EnabledInInstance ----
\* The inner ENABLED ranges over the inner variable, although no outer step reaches `n' = 7`.
\* expect: ok, distinct 2
EXTENDS Naturals
VARIABLE x
  ---- MODULE Inner ----
  VARIABLE n
  CanJump == ENABLED (n' = 7)
  ====
I == INSTANCE Inner WITH n <- x % 2
Init == x = 0
Next == I!CanJump /\ x' = 1 - x
====
