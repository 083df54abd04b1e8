---- MODULE Combinatorics ----
EXTENDS Naturals
LOCAL INSTANCE Primitives

factorial[n \in Nat] == FoldLeft(LAMBDA product, i : product * i, 1, SetToSeq(1..n))

\* No intermediate value is larger than the result.
choose(n, k) ==
  LET Extend(ways, i) == (ways \div i) * (n + 1 - i) + ((ways % i) * (n + 1 - i)) \div i
  IN  IF n < 0 \/ k < 0 THEN Undefined("needs natural numbers")
      ELSE IF k > n THEN 0
      ELSE FoldLeft(Extend, 1, SetToSeq(1..(IF k < n - k THEN k ELSE n - k)))
====
