---- MODULE RecursiveAction ----
\* expect: ok, distinct 4, depth 2
EXTENDS Naturals
VARIABLE x
RECURSIVE UpTo(_)
UpTo(n) == IF n = 0 THEN x' = 0 ELSE x' = n \/ UpTo(n - 1)
Init == x = 0
Next == UpTo(3)
====
