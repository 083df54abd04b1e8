---- MODULE UnknownModule ----
EXTENDS Natural
VARIABLE x
Init == x = 0
Next == x' = (x + 1) % 3
====
