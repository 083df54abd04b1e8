---- MODULE RandomOperators ----
\* expect: ok
EXTENDS Naturals, Sequences, FiniteSets, Randomization
ASSUME \A S \in {RandomSubset(3, 1..10)} : Cardinality(S) = 3 /\ S \subseteq 1..10
ASSUME Cardinality(RandomSubset(5, [1..20 -> 1..20])) = 5
ASSUME \A sets \in {RandomSetOfSubsets(20, 5, 1..10)} : Cardinality(sets) \in 2..20 /\ sets \subseteq SUBSET (1..10)
ASSUME Len(TestRandomSetOfSubsets(2, 1, 1..4)) = 5
====
