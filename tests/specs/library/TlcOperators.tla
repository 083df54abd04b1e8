---- MODULE TlcOperators ----
\* expect: ok
\* prints: "shown"
EXTENDS Naturals, FiniteSets, TLC
ASSUME Print("out", 3) = 3 /\ PrintT("shown") /\ Assert(TRUE, "never")
ASSUME (1 :> "a") = <<"a">> /\ (1 :> "a" @@ 1 :> "b" @@ 2 :> "c") = <<"a", "c">>
ASSUME Permutations({1, 2}) = {<<1, 2>>, <<2, 1>>} /\ Cardinality(Permutations(1..4)) = 24
ASSUME SortSeq(<<3, 1, 2, 1>>, <) = <<1, 1, 2, 3>> /\ SortSeq(<<>>, <) = <<>>
ASSUME SortSeq(<<11, 2, 13, 4>>, LAMBDA a, b : a \div 10 < b \div 10) = <<2, 4, 11, 13>>
ASSUME SortSeq(<<11, 2, 13, 4>>, LAMBDA a, b : a \div 10 <= b \div 10) = <<4, 2, 13, 11>>
ASSUME RandomElement(1..5) \in 1..5
ASSUME 3 \in Any /\ "x" \in Any
ASSUME ToString(12) = "12" /\ ToString(<<1, {2}>>) = "<<1, {2}>>" /\ ToString([a |-> TRUE]) = "[a |-> TRUE]"
ASSUME TLCEval(1 + 1) = 2
ASSUME TLCSet(1, "kept") /\ TLCGet(1) = "kept"
====
