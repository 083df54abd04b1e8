---- MODULE FiniteSetsExtOperators ----
\* expect: ok
EXTENDS Integers, Sequences, FiniteSets, FiniteSetsExt
ASSUME FoldSet(LAMBDA e, s : Append(s, e), <<>>, {3, 1, 2}) = <<1, 2, 3>> /\ ReduceSet(+, 1..3, 10) = 16
ASSUME SumSet(1..10) = 55 /\ ProductSet(1..5) = 120 /\ MapThenSumSet(LAMBDA n : n * n, -1..1) = 2
ASSUME FlattenSet({{1}, {2, 3}}) = 1..3 /\ SymDiff(1..3, 2..4) = {1, 4}
ASSUME Quantify(1..9, LAMBDA n : n > 6) = 3
ASSUME \A k \in -1..5 : kSubset(k, 1..4) = {S \in SUBSET (1..4) : Cardinality(S) = k}
ASSUME Cardinality(kSubset(2, 1..40)) = 780 /\ Cardinality(kSubset(39, 1..40)) = 40
ASSUME Max({-5, -2, -9}) = -2 /\ Min({4, 2, 9}) = 2
ASSUME Choices({{1, 2}, {2, 3}}) = {{1, 2}, {1, 3}, {2}, {2, 3}} /\ Choices({{}}) = {} /\ Choices({}) = {{}}
ASSUME ChooseUnique(1..5, LAMBDA n : n * n = 16) = 4
====
