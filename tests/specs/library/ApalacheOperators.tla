---- MODULE ApalacheOperators ----
\* expect: ok, distinct 2
EXTENDS Integers, Sequences, Apalache
VARIABLE x
ASSUME Guess({4}) = 4 /\ SetAsFun({<<1, "a">>, <<2, "b">>}) = <<"a", "b">>
ASSUME MkSeq(2, LAMBDA i : -i) = <<-1, -2>> /\ FunAsSeq([i \in 1..3 |-> i], 2, 5) = <<1, 2>>
ASSUME Skolem(TRUE) /\ Expand({1}) = {1} /\ ConstCardinality(TRUE)
ASSUME ApaFoldSet(+, 0, 1..3) = 6 /\ ApaFoldSeqLeft(Append, <<>>, <<7, 8>>) = <<7, 8>> /\ Repeat(LAMBDA product, i : product * i, 4, 1) = 24
Init == x := 0
Next == x' := 1 - x
====
