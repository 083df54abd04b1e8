---- MODULE BagsTheorems ----
EXTENDS Integers, Bags, TLAPS, FiniteSetTheorems, SequenceTheorems

Scaling(n, X) == IF n > 0 THEN [e \in DOMAIN X |-> n * X[e]] ELSE EmptyBag
SeqToBag(p) == [e \in Range(p) |-> Cardinality({i \in DOMAIN p : p[i] = e})]

\* Making bags
THEOREM Bags_EmptyBag == ASSUME NEW X, IsABag(X)
  PROVE IsABag(EmptyBag) /\ (X = EmptyBag <=> DOMAIN X = {}) /\ DOMAIN EmptyBag = {} /\ EmptyBag \sqsubseteq X /\ \A e : ~BagIn(e, EmptyBag)
THEOREM Bags_SetToBagIsABag == ASSUME NEW A PROVE IsABag(SetToBag(A))
THEOREM Bags_IsABagSeqToBag == ASSUME NEW A, NEW p \in Seq(A) PROVE IsABag(SeqToBag(p))
THEOREM Bags_Inverse == ASSUME NEW A PROVE BagToSet(SetToBag(A)) = A
THEOREM Bags_Inverse1 == ASSUME NEW X, IsABag(X) PROVE SetToBag(BagToSet(X)) \sqsubseteq X
THEOREM Bags_SetToBagEquality == ASSUME NEW A, NEW B PROVE A = B <=> SetToBag(A) = SetToBag(B)
THEOREM Bags_CopiesInSetToBag == ASSUME NEW A, NEW e PROVE CopiesIn(e, SetToBag(A)) = IF e \in A THEN 1 ELSE 0

\* The order
THEOREM Bags_SqsubsetPO_Reflexivity == ASSUME NEW X, IsABag(X) PROVE X \sqsubseteq X
THEOREM Bags_SqsubseteqPO_AntiSymmetry == ASSUME NEW X, NEW Y, IsABag(X), IsABag(Y), X \sqsubseteq Y, Y \sqsubseteq X PROVE X = Y
THEOREM Bags_SqsubseteqPO_Transitivity ==
  ASSUME NEW X, NEW Y, NEW Z, IsABag(X), IsABag(Y), IsABag(Z), X \sqsubseteq Y, Y \sqsubseteq Z PROVE X \sqsubseteq Z
THEOREM Bags_CopiesInBagsInMonotone == ASSUME NEW X, NEW Y, NEW e, IsABag(X), IsABag(Y), X \sqsubseteq Y
  PROVE (BagIn(e, X) => BagIn(e, Y)) /\ CopiesIn(e, X) <= CopiesIn(e, Y)

\* Sum, difference and multiples
THEOREM Bags_Union == ASSUME NEW X, NEW Y, IsABag(X), IsABag(Y)
  PROVE IsABag(X (+) Y) /\ DOMAIN (X (+) Y) = DOMAIN X \cup DOMAIN Y /\ \A e : CopiesIn(e, X (+) Y) = CopiesIn(e, X) + CopiesIn(e, Y)
THEOREM Bags_UnionCommutative == ASSUME NEW X, NEW Y, IsABag(X), IsABag(Y) PROVE X (+) Y = Y (+) X
THEOREM Bags_UnionAssociative == ASSUME NEW X, NEW Y, NEW Z, IsABag(X), IsABag(Y), IsABag(Z) PROVE (X (+) Y) (+) Z = X (+) (Y (+) Z)
THEOREM Bags_UnionSqSubset == ASSUME NEW X, NEW Y, IsABag(X), IsABag(Y) PROVE X \sqsubseteq X (+) Y
THEOREM Bags_Difference == ASSUME NEW X, NEW Y, IsABag(X), IsABag(Y)
  PROVE IsABag(X (-) Y) /\ DOMAIN (X (-) Y) = {e \in DOMAIN X : e \notin DOMAIN Y \/ X[e] > Y[e]}
          /\ \A e : CopiesIn(e, X (-) Y) = IF BagIn(e, X (-) Y) THEN CopiesIn(e, X) - CopiesIn(e, Y) ELSE 0
THEOREM Bags_DifferenceSqsubset == ASSUME NEW X, NEW Y, IsABag(X), IsABag(Y) PROVE X (-) Y \sqsubseteq X
THEOREM Bags_EmptyBagOperations == ASSUME NEW X, IsABag(X) PROVE X (+) EmptyBag = X /\ X (-) EmptyBag = X
THEOREM Bags_Scaling == ASSUME NEW X, IsABag(X), NEW m \in Nat, NEW n \in Nat
  PROVE IsABag(Scaling(m, X)) /\ Scaling(m, EmptyBag) = EmptyBag /\ Scaling(0, X) = EmptyBag /\ Scaling(1, X) = X
          /\ Scaling(m * n, X) = Scaling(m, Scaling(n, X)) /\ (m > 0 => DOMAIN Scaling(m, X) = DOMAIN X)
THEOREM Bags_ScalingMonotonic == ASSUME NEW X, IsABag(X), NEW m \in Nat, NEW n \in Nat, n <= m PROVE Scaling(n, X) \sqsubseteq Scaling(m, X)
THEOREM Bags_CopiesInScaling == ASSUME NEW X, IsABag(X), NEW n \in Nat, NEW e PROVE CopiesIn(e, Scaling(n, X)) = n * CopiesIn(e, X)
====
