---- MODULE SequencesExt ----
EXTENDS Sequences, Naturals, FiniteSets, FiniteSetsExt, Folds, Functions, Bags

FoldLeft(op(_, _), base, s) == Native("FoldLeft")
SetToSeq(S) == Native("SetToSeq")

LOCAL Indices(s) == [i \in 1..Len(s) |-> i]
\* The empty sequence, or the empty string if s is a string.
LOCAL Emptied(s) == SubSeq(s, 1, 0)

ToSet(s) == {s[i] : i \in DOMAIN s}
ToBag(s) == [e \in Range(s) |-> Cardinality({i \in DOMAIN s : s[i] = e})]
SetToSeqs(S) == Computed({s \in [1..Cardinality(S) -> S] : \A i, j \in DOMAIN s : s[i] = s[j] => i = j},
  FoldLeft(LAMBDA seqs, unused : UNION {{Append(s, e) : e \in S \ Range(s)} : s \in seqs},
           {<<>>}, SetToSeq(S)))
SetToSortSeq(S, Before(_, _)) == SortSeq(SetToSeq(S), Before)
SetToAllKPermutations(S) == UNION {SetToSeqs(T) : T \in SUBSET S}
TupleOf(S, n) == [1..n -> S]
SeqOf(S, n) == UNION {[1..length -> S] : length \in 0..n}
BoundedSeq(S, n) == SeqOf(S, n)

Contains(s, e) == \E i \in 1..Len(s) : s[i] = e
IsSorted(s, op(_, _)) == \A j \in 1..Len(s) : \A i \in 1..(j - 1) : op(s[i], s[j])
Reverse(s) == [i \in 1..Len(s) |-> s[Len(s) + 1 - i]]
Remove(s, e) == SelectSeq(s, LAMBDA other : other # e)
ReplaceAll(s, old, new) == [i \in 1..Len(s) |-> IF s[i] = old THEN new ELSE s[i]]

LOCAL AreIndices(s, from, to) == (to <= Len(s) /\ from >= 1) \/ from > to

\* These give an index into s itself, as TLC does, or 0.
SelectInSubSeq(s, from, to, Test(_)) ==
  LET found == CHOOSE i \in from..(to + 1) : IF i > to THEN TRUE ELSE Test(s[i])
  IN  IF ~AreIndices(s, from, to) THEN Undefined("needs indices of the sequence")
      ELSE IF from > to THEN 0 ELSE IF found > to THEN 0 ELSE found
SelectLastInSubSeq(s, from, to, Test(_)) ==
  LET back == CHOOSE k \in 0..(to + 1 - from) : IF to - k < from THEN TRUE ELSE Test(s[to - k])
  IN  IF ~AreIndices(s, from, to) THEN Undefined("needs indices of the sequence")
      ELSE IF from > to THEN 0 ELSE IF to - back < from THEN 0 ELSE to - back
SelectInSeq(s, Test(_)) == Computed(LET found == {i \in 1..Len(s) : Test(s[i])} IN IF found = {} THEN 0 ELSE Min(found),
  SelectInSubSeq(s, 1, Len(s), Test))
SelectLastInSeq(s, Test(_)) == Computed(LET found == {i \in 1..Len(s) : Test(s[i])} IN IF found = {} THEN 0 ELSE Max(found),
  SelectLastInSubSeq(s, 1, Len(s), Test))

InsertAt(s, i, e) == Append(SubSeq(s, 1, i - 1), e) \o SubSeq(s, i, Len(s))
ReplaceAt(s, i, e) == [s EXCEPT ![i] = e]
RemoveAt(s, i) == SubSeq(s, 1, i - 1) \o SubSeq(s, i + 1, Len(s))
RemoveFirstMatch(s, Test(_)) == LET i == SelectInSeq(s, Test) IN IF i = 0 THEN s ELSE RemoveAt(s, i)
RemoveFirst(s, e) == RemoveFirstMatch(s, LAMBDA other : other = e)

Cons(e, s) == <<e>> \o s
Snoc(e, s) == Append(s, e)
Front(s) == SubSeq(s, 1, Len(s) - 1)
Last(s) == s[Len(s)]

IsPrefix(s, t) == Computed(Len(s) <= Len(t) /\ SubSeq(s, 1, Len(s)) = SubSeq(t, 1, Len(s)),
  IF Len(s) > Len(t) THEN FALSE ELSE s = SubSeq(t, 1, Len(s)))
IsStrictPrefix(s, t) == IsPrefix(s, t) /\ s # t
IsSuffix(s, t) == Computed(IsPrefix(Reverse(s), Reverse(t)),
  IF Len(s) > Len(t) THEN FALSE ELSE s = SubSeq(t, Len(t) + 1 - Len(s), Len(t)))
IsStrictSuffix(s, t) == IsSuffix(s, t) /\ s # t
Prefixes(s) == {SubSeq(s, 1, n) : n \in 0..Len(s)}
Suffixes(s) == {SubSeq(s, i, Len(s)) : i \in 1..(Len(s) + 1)}
CommonPrefixes(S) ==
  IF S = {} THEN {} ELSE {p \in Prefixes(CHOOSE s \in S : TRUE) : \A s \in S : IsPrefix(p, s)}
LongestCommonPrefix(S) ==
  LET common == CommonPrefixes(S) IN CHOOSE p \in common : Len(p) + 1 = Cardinality(common)

SeqMod(a, b) == ((a - 1) % b) + 1

FoldSeq(op(_, _), base, s) == FoldFunction(op, base, s)
FoldRight(op(_, _), s, base) == Computed(MapThenFoldSet(op, base, LAMBDA i : s[i], Min, DOMAIN s),
  FoldLeft(LAMBDA folded, e : op(e, folded), base, Reverse(s)))
FoldLeftDomain(op(_, _), base, s) == FoldLeft(op, base, Indices(s))
FoldRightDomain(op(_, _), s, base) == FoldRight(op, Indices(s), base)

FlattenSeq(seqs) == IF Len(seqs) = 0 THEN seqs ELSE FoldLeft(LAMBDA s, t : s \o t, Head(seqs), Tail(seqs))
Zip(s, t) == [i \in 1..Min({Len(s), Len(t)}) |-> <<s[i], t[i]>>]
Interleave(s, t) ==
  CASE Len(s) = Len(t) ->
    IF Len(s) = 0 THEN << <<>>, <<>> >>
    ELSE [i \in 1..(2 * Len(s)) |-> IF i % 2 = 1 THEN <<s[(i + 1) \div 2]>> ELSE <<t[i \div 2]>>]

SubSeqs(s) == {Emptied(s)} \cup UNION {{SubSeq(s, i, j) : j \in i..Len(s)} : i \in 1..Len(s)}
AllSubSeqs(s) == FoldLeft(LAMBDA seqs, e : seqs \cup {Append(t, e) : t \in seqs}, {<<>>}, s)

LOCAL Occurrences(s, t) == {i \in 1..(Len(t) + 1 - Len(s)) : SubSeq(t, i, i + Len(s) - 1) = s}

IndexFirstSubSeq(s, t) == Min(Occurrences(s, t))
ReplaceSubSeqAt(i, new, old, t) == SubSeq(t, 1, i - 1) \o new \o SubSeq(t, i + Len(old), Len(t))
ReplaceFirstSubSeq(new, old, t) ==
  IF Occurrences(old, t) = {} THEN t ELSE ReplaceSubSeqAt(IndexFirstSubSeq(old, t), new, old, t)

\* Of two occurrences that overlap, the left one is replaced. An empty old occurs before each element.
ReplaceAllSubSeqs(new, old, t) ==
  LET Replace(progress, i) ==
        IF i < progress[2] \/ i > Len(t) THEN progress
        ELSE <<progress[1] \o SubSeq(t, progress[2], i - 1) \o new, i + Len(old)>>
      done == FoldLeft(Replace, <<Emptied(t), 1>>, SetToSeq(Occurrences(old, t)))
  IN  IF old = t THEN new ELSE done[1] \o SubSeq(t, done[2], Len(t))
====
