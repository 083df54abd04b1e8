---- MODULE FiniteSets ----
IsFiniteSet(S) == Native("IsFiniteSet")
Cardinality(S) == Native("Cardinality")
====
