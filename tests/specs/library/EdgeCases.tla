---- MODULE EdgeCases ----
\* expect: ok
EXTENDS Integers, TLCExt, SequencesExt, BagsExt, Bitwise, Combinatorics, Graphs, Json
D == INSTANCE DyadicRationals
Fails(e) == AssertError("", e)
ASSUME ~IsABag({1}) /\ ~IsABag(3) /\ ~IsABag("a") /\ ~IsABag(<<1, 0>>) /\ IsABag(<<>>)
ASSUME Fails(SumBag(<<1, 0>>)) /\ Fails(FoldBag(+, 0, <<-1>>)) /\ BagRemove(<<2, 0>>, 1) = <<1, 0>>
ASSUME choose(33, 16) = 1166803110 /\ choose(60, 59) = 60 /\ choose(65536, 2) = 2147450880 /\ choose(2, 3) = 0
ASSUME Fails(choose(34, 17)) /\ Fails(choose(3, -1)) /\ Fails(choose(-3, 1)) /\ Fails(factorial[13])
ASSUME Fails(Not(-2)) /\ shiftR(-5, 40) = -1 /\ shiftR(5, 40) = 0
ASSUME Fails(FoldFunctionOnSet(+, 0, {1}, {})) /\ Fails(SumFunctionOnSet(TRUE, {})) /\ Fails(IsRestriction(<<>>, 1))
ASSUME SumFunctionOnSet([n \in Nat |-> n], {}) = 0 /\ SumFunctionOnSet([n \in Nat |-> n], 1..4) = 10
ASSUME Fails(MapThenFoldSet(+, 0, LAMBDA n : n, LAMBDA S : 9, {1, 2}))
ASSUME IsSorted(<<>>, <) /\ IsSorted(<<1, 1, 2>>, <=) /\ ~IsSorted(<<1, 1, 2>>, <)
ASSUME ~IsSorted(<<1, 2, 3>>, LAMBDA a, b : a + 1 = b)
ASSUME Fails(SelectInSubSeq(<<1>>, 1, 2, LAMBDA n : TRUE)) /\ Fails(SelectLastInSubSeq(<<1>>, 0, 1, LAMBDA n : TRUE))
ASSUME Fails(SelectInSubSeq({}, 1, 0, LAMBDA n : TRUE)) /\ SelectInSubSeq(<<1>>, 5, 4, LAMBDA n : TRUE) = 0
ASSUME Fails(Descendants([node |-> {1}, edge |-> {}], 2)) /\ Ancestors(EmptyGraph, 2) = {}
ASSUME ToJsonObject(<<7, 8>>) = "{\"0\":7,\"1\":8}" /\ ToJsonObject(<<>>) = "{}" /\ ToJsonArray({}) = "[]"
ASSUME Fails(ToJsonArray([a |-> 1])) /\ Fails(ToJsonArray(1)) /\ Fails(ToJsonObject({1}))
ASSUME D!Half([num |-> 3, den |-> 3]) = [num |-> 1, den |-> 2]
====
