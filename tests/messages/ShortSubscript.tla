---- MODULE ShortSubscript ----
EXTENDS Naturals
VARIABLES x, y
vars == <<x>>
Init == x = 0 /\ y = 0
Next == x' = (x + 1) % 3 /\ y' = x
Spec == Init /\ [][Next]_vars
====
