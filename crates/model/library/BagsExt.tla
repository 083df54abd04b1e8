---- MODULE BagsExt ----
EXTENDS Bags, Integers, Folds
LOCAL INSTANCE Primitives

BagAdd(B, e) == (e :> IF e \in DOMAIN B THEN B[e] + 1 ELSE 1) @@ B
BagRemoveAll(B, e) == [other \in DOMAIN B \ {e} |-> B[other]]
BagRemove(B, e) ==
  IF e \notin DOMAIN B THEN B
  ELSE IF B[e] = 1 THEN [other \in DOMAIN B \ {e} |-> B[other]] ELSE [B EXCEPT ![e] = @ - 1]

LOCAL Repeat(op(_, _), base, e, times) ==
  FoldLeft(LAMBDA folded, unused : op(folded, e), base, SetToSeq(1..times))

\* Like the original, this takes the elements in TLC's order whatever choose says.
MapThenFoldBag(op(_, _), base, f(_), choose(_), B) ==
  IF ~IsABag(B) THEN Undefined("needs a bag")
  ELSE MapThenFoldSet(op, base, LAMBDA e : Repeat(op, base, f(e), B[e]), LAMBDA S : CHOOSE e \in S : TRUE, DOMAIN B)
FoldBag(op(_, _), base, B) ==
  IF ~IsABag(B) THEN Undefined("needs a bag")
  ELSE FoldLeft(LAMBDA folded, e : Repeat(op, folded, e, B[e]), base, SetToSeq(DOMAIN B))
SumBag(B) ==
  IF ~IsABag(B) THEN Undefined("needs a bag") ELSE FoldLeft(LAMBDA sum, e : sum + e * B[e], 0, SetToSeq(DOMAIN B))
ProductBag(B) == FoldBag(LAMBDA product, e : product * e, 1, B)
====
