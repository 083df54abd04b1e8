---- MODULE ColonEquals ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x := x + 1
====
