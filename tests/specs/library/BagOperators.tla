---- MODULE BagOperators ----
\* expect: ok
EXTENDS Naturals, Bags, TLC
B == "a" :> 2 @@ "b" :> 1
ASSUME IsABag(B) /\ IsABag(EmptyBag) /\ ~IsABag("a" :> 0)
ASSUME BagToSet(B) = {"a", "b"} /\ SetToBag({"a"}) = ("a" :> 1) /\ EmptyBag = SetToBag({})
ASSUME BagIn("a", B) /\ ~BagIn("c", B) /\ CopiesIn("a", B) = 2 /\ CopiesIn("c", B) = 0
ASSUME B (+) SetToBag({"b", "c"}) = ("a" :> 2 @@ "b" :> 2 @@ "c" :> 1)
ASSUME B (-) SetToBag({"a", "b", "c"}) = ("a" :> 1)
ASSUME BagUnion({B, "a" :> 1}) = ("a" :> 3 @@ "b" :> 1) /\ BagUnion({}) = EmptyBag
ASSUME ("a" :> 2) \sqsubseteq B /\ ~(("b" :> 2) \sqsubseteq B) /\ ~(("c" :> 1) \sqsubseteq B)
ASSUME SubBag(B) = {EmptyBag, "a" :> 1, "a" :> 2, "b" :> 1, "a" :> 1 @@ "b" :> 1, B}
ASSUME BagOfAll(LAMBDA e : e = "q", B) = (FALSE :> 3) /\ BagCardinality(B) = 3
====
