---- MODULE BagsTheorems ----
\* Theorems, which only proofs cite. A check needs no more than what the module passes on.
EXTENDS Integers, Bags, FiniteSetTheorems, SequenceTheorems
====
