---- MODULE GraphTheorems ----
\* Theorems, which only proofs cite. A check needs no more than what the module passes on.
EXTENDS Graphs, Integers
====
