---- MODULE UnknownName ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x' = limit
====
