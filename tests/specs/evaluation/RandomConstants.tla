---- MODULE RandomConstants ----
\* expect: ok, distinct 3
EXTENDS Integers, FiniteSets, Randomization, TLC
VARIABLE x
Large == 1..1000000
Draw(S) == RandomElement(S)
Three == RandomSubset(2, Large) \cup {0}
Filtered == {n \in 1..40 : Draw(BOOLEAN)}
Table[i \in 1..5] == Draw(Large)
Walk[i \in Nat] == IF i = 0 THEN 0 ELSE Walk[i - 1] + Draw(1..1000)
Endless == [i \in Nat |-> Draw(Large)]
Holder == <<Nat, Draw(Large)>>
Printed == IF PrintT("drawn") THEN {Draw(Large)} \cup {0} ELSE {}

ASSUME \A n \in Filtered : n \in Filtered
ASSUME Cardinality({Table[i] : i \in 1..5}) > 1 /\ Cardinality({Endless[i] : i \in 1..5}) > 1
ASSUME \A i \in 1..20 : Walk[i] - Walk[i - 1] \in 1..1000

Init == x \in Three
Next == x' \in Three
Inv == /\ x \in Three
       /\ \A i \in 1..5 : Table[i] = [j \in DOMAIN Table |-> Table[j]][i]
       /\ Endless[x] = Endless[x + 0] /\ Holder[2] = Holder[2]
       /\ \A n \in Printed : n \in Printed
Visits == \A n \in Three : [](x = n => x \in Three)
====
