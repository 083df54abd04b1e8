---- MODULE TraceSoFar ----
\* expect: ok, distinct 4
EXTENDS Naturals, Sequences, TLC, TLCExt
VARIABLE x
Init == x = 0
Next == x' = (x + 1) % 4
Counted == Trace = [i \in 1..(x + 1) |-> [x |-> i - 1]] /\ TLCGet("level") = x + 1
====
