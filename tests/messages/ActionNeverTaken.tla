\* flags: --coverage
---- MODULE ActionNeverTaken ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Flip == x' = 1 - x
Overflow == x > 1 /\ x' = 0
Next == Flip \/ Overflow
====
