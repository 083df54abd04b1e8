---- MODULE Calls ----
\* A constant is folded, a LET is a thunk, and a recursive operator is a procedure.
EXTENDS Naturals
VARIABLE n
RECURSIVE Sum(_)
Sum(k) == IF k = 0 THEN 0 ELSE k + Sum(k - 1)
Init == n = Sum(3)
Next == LET total == Sum(n) IN n' = IF total > 100 THEN 0 ELSE total
====
