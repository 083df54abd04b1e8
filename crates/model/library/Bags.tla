---- MODULE Bags ----
EXTENDS TLC
LOCAL INSTANCE Naturals
LOCAL INSTANCE Primitives

LOCAL Total(Count(_), S) == FoldLeft(LAMBDA sum, e : sum + Count(e), 0, SetToSeq(S))

IsABag(B) == \A e \in DOMAIN B : KindOf(B[e]) = "integer" /\ B[e] > 0
BagToSet(B) == DOMAIN B
SetToBag(S) == [e \in S |-> 1]
BagIn(e, B) == e \in DOMAIN B
EmptyBag == <<>>
CopiesIn(e, B) == IF e \in DOMAIN B THEN B[e] ELSE 0
A (+) B == [e \in DOMAIN A \cup DOMAIN B |-> CopiesIn(e, A) + CopiesIn(e, B)]
A (-) B == [e \in {d \in DOMAIN A : A[d] > CopiesIn(d, B)} |-> A[e] - CopiesIn(e, B)]
BagUnion(S) == FoldLeft(LAMBDA A, B : A (+) B, EmptyBag, SetToSeq(S))
A \sqsubseteq B == \A e \in DOMAIN A : A[e] <= CopiesIn(e, B)
SubBag(B) ==
  FoldLeft(LAMBDA bags, e : bags \cup {(e :> n) @@ A : A \in bags, n \in 1..B[e]},
           {EmptyBag}, SetToSeq(DOMAIN B))
BagOfAll(F(_), B) == FoldLeft(LAMBDA A, e : A (+) (F(e) :> B[e]), EmptyBag, SetToSeq(DOMAIN B))
BagCardinality(B) == Total(LAMBDA e : B[e], DOMAIN B)
====
