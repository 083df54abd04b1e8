---- MODULE FiniteSetsExt ----
EXTENDS Integers, FiniteSets, Folds, Functions
LOCAL INSTANCE Primitives

FoldSet(op(_, _), base, S) == FoldLeft(LAMBDA folded, x : op(x, folded), base, SetToSeq(S))
ReduceSet(op(_, _), S, base) == FoldSet(op, base, S)
SumSet(S) == FoldLeft(LAMBDA sum, x : sum + x, 0, SetToSeq(S))
ProductSet(S) == FoldLeft(LAMBDA product, x : product * x, 1, SetToSeq(S))
MapThenSumSet(f(_), S) == FoldLeft(LAMBDA sum, x : sum + f(x), 0, SetToSeq(S))
FlattenSet(sets) == UNION sets
SymDiff(A, B) == (A \cup B) \ (A \cap B)
Quantify(S, Test(_)) == Cardinality({x \in S : Test(x)})

\* Grows only the subsets that the remaining elements can still bring to size k.
kSubset(k, S) ==
  LET elements == SetToSeq(S)
      n == Cardinality(S)
      Grow(subsets, i) ==
        {T \in subsets : Cardinality(T) + (n - i) >= k}
          \cup {T \cup {elements[i]} : T \in {U \in subsets : Cardinality(U) < k}}
  IN  IF k \in 0..n THEN FoldLeft(Grow, {{}}, SetToSeq(1..n)) ELSE {}

Max(S) ==
  LET least == CHOOSE x \in S : TRUE
  IN  FoldLeft(LAMBDA best, x : IF x > best THEN x ELSE best, least, SetToSeq(S))
Min(S) == CHOOSE x \in S : \A y \in S : x <= y

Choices(sets) == FoldLeft(LAMBDA chosen, S : {T \cup {x} : T \in chosen, x \in S}, {{}}, SetToSeq(sets))
ChooseUnique(S, Test(_)) ==
  LET passing == {x \in S : Test(x)} IN CHOOSE x \in passing : passing = {x}
====
