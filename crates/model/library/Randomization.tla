---- MODULE Randomization ----
LOCAL INSTANCE Naturals
LOCAL INSTANCE FiniteSets
LOCAL INSTANCE TLC
LOCAL INSTANCE Primitives

RandomSubset(k, S) == Native("RandomSubset")

\* k draws, in each of which an element of S is taken with probability n / Cardinality(S).
RandomSetOfSubsets(k, n, S) ==
  LET Toss(taken, e) == IF RandomElement(1..Cardinality(S)) <= n THEN taken \cup {e} ELSE taken
      Draw(drawn, i) == drawn \cup {FoldLeft(Toss, {}, SetToSeq(S))}
  IN  FoldLeft(Draw, {}, SetToSeq(1..k))

TestRandomSetOfSubsets(k, n, S) == [i \in 1..5 |-> Cardinality(RandomSetOfSubsets(k, n, S))]
====
