---- MODULE UndefinedWhereApplied ----
\* expect: error, trace 3
EXTENDS Naturals
VARIABLES x, s
Init == x = 1 /\ s = <<2, 3>>
Next == LET Item == [i \in 1..3 |-> s[i]]  \* error: `3` is outside `1..2`
        IN  x' = Item[x] /\ UNCHANGED s
====
