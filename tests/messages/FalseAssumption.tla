---- MODULE FalseAssumption ----
EXTENDS Naturals
CONSTANT N
ASSUME Enough == N > 2
VARIABLE x
Init == x = 0
Next == x' = (x + 1) % 3
====
