---- MODULE LastAction ----
EXTENDS Naturals, TLC
VARIABLE x
Init == x = 0
Up == x < 2 /\ x' = x + 1
Jump == x = 2 /\ x' = 5
Next == Up \/ Jump
NoJump == TLCGet("action").name # "Jump"
Broken == [half |-> 4 \div x]
====
