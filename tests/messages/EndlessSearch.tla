\* flags: --max-states 5000
---- MODULE EndlessSearch ----
EXTENDS Naturals
VARIABLES on, clock
Init == on = FALSE /\ clock = 0
Next == on' = ~on /\ clock' = clock + 1
====
