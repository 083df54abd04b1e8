---- MODULE DescribedSetSizes ----
\* expect: ok
EXTENDS Integers, Sequences, FiniteSets
Negative == {n \in Nat : n < 0}

ASSUME [Nat -> {}] = {} /\ Cardinality([Int -> {}]) = 0 /\ IsFiniteSet([STRING -> {}])
ASSUME [Nat -> {}] \in {{}} /\ {[Nat -> {}], {}} = {{}} /\ [Nat -> {}] \subseteq {}
ASSUME [Nat -> {1}] # {} /\ ~IsFiniteSet([Nat -> BOOLEAN]) /\ [Nat -> BOOLEAN] # {<<>>}
ASSUME Seq({}) = {<<>>} /\ Seq([Nat -> {}]) = {<<>>} /\ [{} -> Negative] = {<<>>}
ASSUME Nat \X {} = {} /\ [a : Nat, b : [Nat -> {}]] = {}
ASSUME SUBSET Negative # {} /\ Seq(Negative) # {} /\ SUBSET Nat # {{}}
ASSUME Cardinality({Nat, Nat, {1}}) = 2 /\ IsFiniteSet({Nat, Int})
ASSUME Int \in {Nat, Int} /\ \A S \in {Nat, Int} : 1 \in S
ASSUME LET all == UNION {Seq(Nat), Seq(Int)} IN <<-1>> \in all
====
