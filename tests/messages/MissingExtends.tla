---- MODULE MissingExtends ----
VARIABLE x
Init == x \in 0..2
Next == x' = x + 1
====
