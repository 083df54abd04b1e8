---- MODULE WrongArrow ----
EXTENDS Naturals
VARIABLES f, r
Init == /\ f = [i \in 1..2 -> 0]
        /\ r = [left -> 0, right -> 1]
Next == UNCHANGED <<f, r>>
====
