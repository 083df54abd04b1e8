---- MODULE TemporalInvariant ----
VARIABLE x
Init == x = 0
Next == x' = 1
Finishes == <>(x = 1)
====
