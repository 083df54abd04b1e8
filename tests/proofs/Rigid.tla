---- MODULE Rigid ----
CONSTANT k
THEOREM Stays == k' = k
THEOREM Member == k \in {k}
====
