---- MODULE FailedAssert ----
\* expect: assertion, trace 3
\* says: too big
EXTENDS Naturals, TLC
VARIABLE x
Init == x = 0
Next == Assert(x < 2, "too big") /\ x' = x + 1
====
