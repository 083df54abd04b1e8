---- MODULE Ballots ----
EXTENDS Naturals
VARIABLE b
Ballot == Nat
Init == b \in Ballot
====
