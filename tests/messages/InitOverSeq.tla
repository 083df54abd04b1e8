---- MODULE InitOverSeq ----
EXTENDS Sequences
VARIABLE s
Init == s \in Seq({1, 2})
Next == UNCHANGED s
====
