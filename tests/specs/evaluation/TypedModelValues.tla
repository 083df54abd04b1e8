---- MODULE TypedModelValues ----
EXTENDS Integers, FiniteSets
CONSTANTS Cat, Kitten, Dog, None
VARIABLE x
Init == x = Cat
Next == x' \in {Kitten, None}
Allowed == x \in {Cat, Kitten, None} /\ Cat # Kitten /\ None # Dog /\ None \notin Nat /\ <<1, Cat>> # <<2, Dog>>
Types == Cat # Dog
Number == Cat # 1
Member == Cat \notin {Dog}
Described == Cat \notin Nat
Stranger == "cat" \notin {Cat}
Mixed == Cardinality({Cat, None, Dog}) = 3
Joined == {Cat} \cup {Dog} # {}
Inside == <<1, Cat>> # <<1, Dog>>
====
