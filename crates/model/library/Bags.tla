---- MODULE Bags ----
EXTENDS TLC
LOCAL INSTANCE Naturals
LOCAL INSTANCE Primitives

LOCAL Total(Count(_), S) == FoldLeft(LAMBDA sum, e : sum + Count(e), 0, SetToSeq(S))

IsABag(B) == Computed(B \in [DOMAIN B -> Nat \ {0}],
  KindOf(B) = "function" /\ \A e \in DOMAIN B : KindOf(B[e]) = "integer" /\ B[e] > 0)
BagToSet(B) == DOMAIN B
SetToBag(S) == [e \in S |-> 1]
BagIn(e, B) == e \in DOMAIN B
EmptyBag == <<>>
CopiesIn(e, B) == IF e \in DOMAIN B THEN B[e] ELSE 0
A (+) B == [e \in DOMAIN A \cup DOMAIN B |-> (IF e \in DOMAIN A THEN A[e] ELSE 0) + (IF e \in DOMAIN B THEN B[e] ELSE 0)]
A (-) B ==
  LET Left(e) == IF e \in DOMAIN B THEN A[e] - B[e] ELSE A[e] IN [e \in {d \in DOMAIN A : Left(d) > 0} |-> Left(e)]
BagUnion(S) == FoldLeft(LAMBDA A, B : A (+) B, EmptyBag, SetToSeq(S))
A \sqsubseteq B == \A e \in DOMAIN A : e \in DOMAIN B /\ A[e] <= B[e]
SubBag(B) ==
  FoldLeft(LAMBDA bags, e : bags \cup {(e :> n) @@ A : A \in bags, n \in 1..B[e]},
           {EmptyBag}, SetToSeq(DOMAIN B))
BagOfAll(F(_), B) == FoldLeft(LAMBDA A, e : A (+) (F(e) :> B[e]), EmptyBag, SetToSeq(DOMAIN B))
BagCardinality(B) == Total(LAMBDA e : B[e], DOMAIN B)
====
