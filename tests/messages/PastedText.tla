---- MODULE PastedText ----
EXTENDS Naturals
VARIABLE x
Init == x = “idle”
Next == x = “idle” ∧ x’ = x
====
