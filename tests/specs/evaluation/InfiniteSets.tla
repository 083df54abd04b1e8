---- MODULE InfiniteSets ----
\* expect: ok
EXTENDS Integers, Sequences, FiniteSets
Evens == {n \in Nat : n % 2 = 0}
ASSUME 4 \in Evens /\ 3 \notin Evens /\ {0, 2} \subseteq Evens /\ {2} \in SUBSET Evens
ASSUME <<1, 2>> \in [1..2 -> Nat] /\ <<1>> \notin [1..2 -> Nat] /\ <<1, -2>> \notin Nat \X Nat
ASSUME [a |-> <<{1}>>] \in [a : Seq(SUBSET Nat)] /\ [b |-> 1] \notin [a : Nat]
ASSUME -1 \in Int \ Nat /\ -1 \in Nat \cup {-1} /\ 1 \in Nat \cap Int /\ "s" \in STRING
ASSUME {1, -1} \cap Nat = {1} /\ Nat \cap {1, -1} = {1} /\ {1, -1} \ Nat = {-1}
ASSUME 3 \in UNION {Nat, {-1}} /\ <<1>> \in UNION {[1..n -> Nat] : n \in 0..2}
ASSUME [n \in Nat |-> n + 1][4] = 5
ASSUME 7 \in DOMAIN [n \in Nat |-> 0]
ASSUME {3, 39} \in SUBSET (1..40) /\ [i \in 1..30 |-> i] \in [1..30 -> 1..30]
ASSUME Cardinality([1..10 -> 1..3]) = 59049 /\ Cardinality(1..2000000000) = 2000000000
====
