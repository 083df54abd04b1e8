---- MODULE MisspeltName ----
EXTENDS Naturals
VARIABLE count
Init == count = 0
Next == count' = cuont
====
