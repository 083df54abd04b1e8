---- MODULE DoubleEquals ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == IF x == 2 THEN x' = 0 ELSE x' = x + 1
====
