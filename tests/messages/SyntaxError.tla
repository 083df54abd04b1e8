---- MODULE SyntaxError ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x' = (x + 1 * 2
Small == x < 3
====
