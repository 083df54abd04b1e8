---- MODULE FiniteSetsExt ----
EXTENDS Integers, FiniteSets, Folds, Functions
LOCAL INSTANCE Primitives

FoldSet(op(_, _), base, S) == Computed(MapThenFoldSet(op, base, LAMBDA x : x, LAMBDA T : CHOOSE x \in T : TRUE, S),
  FoldLeft(LAMBDA folded, x : op(x, folded), base, SetToSeq(S)))
ReduceSet(op(_, _), S, base) == FoldSet(op, base, S)
SumSet(S) == FoldSet(+, 0, S)
ProductSet(S) == FoldSet(LAMBDA x, product : x * product, 1, S)
MapThenSumSet(f(_), S) == Computed(MapThenFoldSet(+, 0, f, LAMBDA T : CHOOSE x \in T : TRUE, S),
  FoldLeft(LAMBDA sum, x : sum + f(x), 0, SetToSeq(S)))
FlattenSet(sets) == UNION sets
SymDiff(A, B) == (A \ B) \cup (B \ A)
Quantify(S, Test(_)) == Cardinality({x \in S : Test(x)})

\* Grows only the subsets that the remaining elements can still bring to size k.
kSubset(k, S) == Computed({T \in SUBSET S : Cardinality(T) = k},
  LET elements == SetToSeq(S)
      n == Cardinality(S)
      Grow(subsets, i) ==
        {T \in subsets : Cardinality(T) + (n - i) >= k}
          \cup {T \cup {elements[i]} : T \in {U \in subsets : Cardinality(U) < k}}
  IN  IF k \in 0..n THEN FoldLeft(Grow, {{}}, SetToSeq(1..n)) ELSE {})

Max(S) == Computed(CHOOSE x \in S : \A y \in S : x >= y,
  LET least == CHOOSE x \in S : TRUE
  IN  FoldLeft(LAMBDA best, x : IF x > best THEN x ELSE best, least, SetToSeq(S)))
Min(S) == CHOOSE x \in S : \A y \in S : x <= y

Choices(sets) == Computed({Range(f) : f \in {g \in [sets -> UNION sets] : \A S \in sets : g[S] \in S}},
  FoldLeft(LAMBDA chosen, S : {T \cup {x} : T \in chosen, x \in S}, {{}}, SetToSeq(sets)))
ChooseUnique(S, Test(_)) == Computed(CHOOSE x \in S : Test(x) /\ \A y \in S : Test(y) => y = x,
  LET passing == {x \in S : Test(x)} IN CHOOSE x \in passing : passing = {x})
====
