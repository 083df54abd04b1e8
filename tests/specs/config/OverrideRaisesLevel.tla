---- MODULE OverrideRaisesLevel ----
\* expect: invariant, trace 3
EXTENDS Naturals
VARIABLE x
Watched == 0
Real == x
Init == x = 0
Next == x' = x + 1
Inv == Watched < 2
====
