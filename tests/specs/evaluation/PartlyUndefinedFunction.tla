---- MODULE PartlyUndefinedFunction ----
\* A function is applied only where its definition has a value.
\* expect: ok, distinct 2
EXTENDS Naturals
VARIABLES x, s
Share == [n \in 0..2 |-> 6 \div n]
Init == x = 1 /\ s = <<2, 1>>
Next == LET Item == [i \in 1..3 |-> s[i]]
        IN  Share[x] > 2 /\ x' = Item[x] /\ UNCHANGED s
====
