---- MODULE InForce ----
\* A theorem is no better than the formulas that a top-level USE has put in force.
EXTENDS Naturals
CONSTANT N
USE 1 + 1 = 2                       \* proved
THEOREM N = N OBVIOUS               \* proved
USE N = 70                          \* unproved
THEOREM N > 69 OBVIOUS              \* unproved
====
