---- MODULE TLC ----
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences
LOCAL INSTANCE Primitives

Print(out, value) == Native("Print")
PrintT(out) == Print(out, TRUE)
Assert(condition, out) == Native("Assert")
TLCGet(key) == Native("TlcGet")
JavaTime == TLCGet("JavaTime")
TLCSet(key, value) == Native("TlcSet")
key :> value == Native("MapsTo")
f @@ g == Native("Merge")
Permutations(S) == Native("Permutations")
RandomElement(S) == Native("RandomElement")
Any == Native("Any")
ToString(value) == Native("ToString")
TLCEval(value) == value

\* Insertion from the right, which leaves ties in the order that TLC does.
SortSeq(s, Before(_, _)) ==
  LET Insert(sorted, e) ==
        LET n == Len(sorted)
            passed == CHOOSE k \in 0..n : IF k = n THEN TRUE ELSE ~Before(e, sorted[n - k])
        IN  Append(SubSeq(sorted, 1, n - passed), e) \o SubSeq(sorted, n - passed + 1, n)
  IN  FoldLeft(Insert, <<>>, s)
====
