---- MODULE SequencesExtOperators ----
\* expect: ok
EXTENDS Integers, Sequences, FiniteSets, TLC, SequencesExt
Even(n) == n % 2 = 0
Pair(a, b) == <<a, b>>
s == <<1, 2, 3, 2>>
ASSUME ToSet(s) = 1..3 /\ ToBag(s) = <<1, 2, 1>> /\ SetToSeq({3, 1}) = <<1, 3>>
ASSUME SetToSeqs({7, 8}) = {<<7, 8>>, <<8, 7>>} /\ SetToSeqs({}) = {<<>>} /\ SetToSortSeq(1..3, >) = <<3, 2, 1>>
ASSUME SetToAllKPermutations({7, 8}) = {<<>>, <<7>>, <<8>>, <<7, 8>>, <<8, 7>>}
ASSUME TupleOf({0, 1}, 2) = {0, 1} \X {0, 1} /\ SeqOf({0}, 2) = {<<>>, <<0>>, <<0, 0>>} /\ BoundedSeq({0}, 0) = {<<>>}
ASSUME Contains(s, 3) /\ ~Contains(s, 4) /\ Reverse(s) = <<2, 3, 2, 1>>
ASSUME Remove(s, 2) = <<1, 3>> /\ ReplaceAll(s, 2, 0) = <<1, 0, 3, 0>>
ASSUME SelectInSeq(s, Even) = 2 /\ SelectLastInSeq(s, Even) = 4 /\ SelectInSeq(<<1>>, Even) = 0 /\ SelectLastInSeq(<<>>, Even) = 0
ASSUME SelectInSubSeq(s, 3, 4, Even) = 4 /\ SelectLastInSubSeq(s, 2, 3, Even) = 2 /\ SelectLastInSubSeq(s, 3, 3, Even) = 0
ASSUME InsertAt(s, 2, 9) = <<1, 9, 2, 3, 2>> /\ ReplaceAt(s, 1, 9) = <<9, 2, 3, 2>> /\ RemoveAt(s, 4) = <<1, 2, 3>>
ASSUME RemoveFirst(s, 2) = <<1, 3, 2>> /\ RemoveFirst(s, 9) = s /\ RemoveFirstMatch(s, LAMBDA n : n > 2) = <<1, 2, 2>>
ASSUME Cons(0, <<1>>) = <<0, 1>> /\ Snoc(0, <<1>>) = <<1, 0>> /\ Front(s) = <<1, 2, 3>> /\ Last(s) = 2
ASSUME IsPrefix(<<1, 2>>, s) /\ IsPrefix(s, s) /\ ~IsStrictPrefix(s, s) /\ IsStrictPrefix(<<>>, s) /\ ~IsPrefix(<<2>>, s)
ASSUME IsSuffix(<<3, 2>>, s) /\ ~IsStrictSuffix(s, s) /\ IsStrictSuffix(<<2>>, s) /\ ~IsSuffix(s, <<2>>)
ASSUME IsPrefix("ab", "abc") /\ IsPrefix("", "a") /\ LongestCommonPrefix({"abc", "abd"}) = "ab"
ASSUME Prefixes(<<1, 2>>) = {<<>>, <<1>>, <<1, 2>>} /\ Suffixes(<<1, 2>>) = {<<>>, <<2>>, <<1, 2>>}
ASSUME CommonPrefixes({s, <<1, 3>>}) = {<<>>, <<1>>} /\ LongestCommonPrefix({s, <<1, 2, 4>>}) = <<1, 2>>
ASSUME SeqMod(6, 3) = 3 /\ SeqMod(7, 3) = 1
ASSUME FoldSeq(Cons, <<>>, <<1, 2>>) = <<2, 1>>
ASSUME FoldLeft(Pair, 0, <<7, 8>>) = <<<<0, 7>>, 8>> /\ FoldRight(Pair, <<7, 8>>, 0) = <<7, <<8, 0>>>>
ASSUME FoldLeftDomain(Pair, 0, <<7, 8>>) = <<<<0, 1>>, 2>> /\ FoldRightDomain(Pair, <<7, 8>>, 0) = <<1, <<2, 0>>>>
ASSUME FoldLeft(+, 0, [i \in 1..20000 |-> 1]) = 20000
ASSUME FlattenSeq(<<<<1>>, <<>>, <<2, 3>>>>) = <<1, 2, 3>> /\ FlattenSeq(<<"a", "b">>) = "ab" /\ FlattenSeq(<<>>) = <<>>
ASSUME Zip(s, <<"a">>) = <<<<1, "a">>>> /\ Interleave(<<1, 3>>, <<2, 4>>) = <<<<1>>, <<2>>, <<3>>, <<4>>>>
ASSUME SubSeqs(<<1, 2, 3>>) = {<<>>, <<1>>, <<2>>, <<3>>, <<1, 2>>, <<2, 3>>, <<1, 2, 3>>}
ASSUME AllSubSeqs(<<1, 2, 3>>) = SubSeqs(<<1, 2, 3>>) \cup {<<1, 3>>}
ASSUME IndexFirstSubSeq(<<2>>, s) = 2 /\ ReplaceSubSeqAt(2, <<0>>, <<2, 3>>, s) = <<1, 0, 2>>
ASSUME ReplaceFirstSubSeq(<<>>, <<2>>, s) = <<1, 3, 2>> /\ ReplaceFirstSubSeq("x", "b", "abb") = "axb"
ASSUME ReplaceAllSubSeqs(<<2, 2>>, <<1, 1>>, <<1, 1, 1>>) = <<2, 2, 1>> /\ ReplaceAllSubSeqs(<<4>>, <<>>, <<>>) = <<4>>
ASSUME ReplaceAllSubSeqs("-", "", "ab") = "-a-b" /\ ReplaceAllSubSeqs("", "b", "abcb") = "ac"
====
