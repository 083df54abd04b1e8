---- MODULE RealDivision ----
\* expect: error
\* says: `/` is not supported
EXTENDS Reals
VARIABLE x
Init == x = 1
Next == x' = x / 2
====
