---- MODULE FiniteSetTheorems ----
\* Theorems, which only proofs cite. A check needs no more than what the module passes on.
EXTENDS Integers, Sequences, FiniteSets, Functions, WellFoundedInduction
====
