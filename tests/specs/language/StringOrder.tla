---- MODULE StringOrder ----
\* TLC orders texts by when it meets them: the configuration's values, then identifiers, then strings.
\* expect: ok
EXTENDS Naturals, Ordered
CONSTANTS Values, Text
First(S) == CHOOSE e \in S : TRUE
ASSUME First({"zebra", "apple"}) = "zebra" /\ First({"apple", "late"}) = "late"
ASSUME First({"zebra", "imported"}) = "imported" /\ First({"Values", "given"}) = "given"
ASSUME First({"imported", "b"}) = "b"
ASSUME First({[late |-> 1, later |-> 2], [late |-> 2, later |-> 1]}).late = 1
====
