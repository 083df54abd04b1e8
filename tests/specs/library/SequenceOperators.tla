---- MODULE SequenceOperators ----
\* expect: ok
EXTENDS Naturals, Sequences, FiniteSets
ASSUME <<1, 2>> \in Seq(Nat) /\ <<>> \in Seq({}) /\ <<3>> \notin Seq({1, 2})
ASSUME Len(<<>>) = 0 /\ Len(<<4, 5>>) = 2 /\ Len("abc") = 3 /\ Len([i \in 1..3 |-> 0]) = 3
ASSUME <<1>> \o <<2, 3>> = <<1, 2, 3>> /\ "ab" \o "c" = "abc"
ASSUME Append(<<1>>, 2) = <<1, 2>> /\ Head(<<7, 8>>) = 7 /\ Tail(<<7, 8>>) = <<8>>
ASSUME Append("a", "b") = "ab" /\ Tail("ab") = "b"
ASSUME SubSeq(<<1, 2, 3>>, 2, 3) = <<2, 3>> /\ SubSeq(<<1>>, 5, 4) = <<>> /\ SubSeq("abc", 2, 2) = "b"
ASSUME SelectSeq(<<1, 2, 3, 4>>, LAMBDA n : n % 2 = 0) = <<2, 4>>
ASSUME Cardinality({}) = 0 /\ Cardinality({1, 1, 2}) = 2 /\ Cardinality(SUBSET (1..4)) = 16
ASSUME IsFiniteSet(1..3) /\ ~IsFiniteSet(Nat)
====
