---- MODULE BagsExtOperators ----
\* expect: ok
EXTENDS Integers, Sequences, TLC, BagsExt
B == 2 :> 2 @@ 5 :> 1
ASSUME BagAdd(B, 5) = (2 :> 2 @@ 5 :> 2) /\ BagAdd(B, 7) = (7 :> 1 @@ B)
ASSUME BagRemove(B, 5) = (2 :> 2) /\ BagRemove(B, 2) = (2 :> 1 @@ 5 :> 1) /\ BagRemove(B, 9) = B
ASSUME BagRemoveAll(B, 2) = (5 :> 1)
ASSUME MapThenFoldBag(\o, <<>>, LAMBDA e : <<e>>, LAMBDA S : CHOOSE e \in S : TRUE, B) = <<2, 2, 5>>
ASSUME FoldBag(Append, <<>>, B) = <<2, 2, 5>> /\ SumBag(B) = 9 /\ ProductBag(B) = 20
====
