---- MODULE UndecidedSets ----
\* Each invariant is false, since `Negative` is empty. That cannot be worked out, so each is an error.
EXTENDS Integers, Sequences, FiniteSets
VARIABLE x
Init == x = 0
Next == UNCHANGED x
Negative == {n \in Nat : n < x}
Subsets == SUBSET Negative # {{}}
Sequences == Seq(Negative) # {<<>>}
Product == Negative \X {1} # {}
Records == [a : Negative] # {}
Range == [{1} -> Negative] # {}
Domain == [Negative -> {}] # {}
Emptied == SUBSET (Nat \ Int) # {{}}
Element == <<Negative>> \notin {<<{}>>, <<{1}>>}
Holder == <<{}>> \notin {<<Negative>>}
Count == Cardinality({Negative, {}}) = 2
Joined == Cardinality({Negative} \cup {{}}) = 2
Pair == {Negative, {}} # {{}}
Removed == {<<{}>>} \ {<<Negative>>} # {}
Key == [[k \in {<<{}>>} |-> 1] EXCEPT ![<<Negative>>] = 2][<<{}>>] = 1
====
