---- MODULE Combinatorics ----
EXTENDS Naturals
LOCAL INSTANCE Primitives

factorial[n \in Nat] == FoldLeft(LAMBDA product, i : product * i, 1, SetToSeq(1..n))
choose(n, k) == FoldLeft(LAMBDA ways, i : (ways * (n + 1 - i)) \div i, 1, SetToSeq(1..k))
====
