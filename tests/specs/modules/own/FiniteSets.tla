---- MODULE FiniteSets ----
IsFiniteSet(S) == TRUE
Cardinality(S) == CHOOSE n : TRUE
Extra == 5
====
