---- MODULE Composition ----
\* expect: ok, distinct 5, depth 5
EXTENDS Naturals
VARIABLE x
Add == x' = x + 1
Wrap == x' = (x + 1) % 5
Init == x = 0
Next == Add \cdot Wrap
====
