---- MODULE VariableWithoutValue ----
EXTENDS Naturals
VARIABLES x, y
Init == x = 0 /\ y = 0
Both == x' = 1 /\ y' = 1
Reset == x' = 0
Next == Both \/ Reset
====
