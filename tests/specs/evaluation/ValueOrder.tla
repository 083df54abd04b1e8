---- MODULE ValueOrder ----
\* CHOOSE takes the first element in TLC's order.
\* expect: ok
EXTENDS Integers, FiniteSets, TLC
First(S) == CHOOSE e \in S : TRUE
ASSUME First({3, -1, 2}) = -1 /\ First(BOOLEAN) = FALSE
ASSUME First({{1, 2}, {9}}) = {9} /\ First({{1, 3}, {1, 2}}) = {1, 2}
ASSUME First({<<1, 1>>, <<9>>}) = <<9>> /\ First({<<2, 1>>, <<1, 2>>}) = <<1, 2>>
ASSUME (CHOOSE S \in SUBSET (1..3) : 3 \in S \/ Cardinality(S) = 2) = {3}
ASSUME (CHOOSE f \in [1..2 -> 1..2] : f[1] # f[2]) = <<1, 2>>
ASSUME (CHOOSE n \in {5, 4} \cup {1} : TRUE) = 1 /\ First({-n : n \in 1..3}) = -3
====
