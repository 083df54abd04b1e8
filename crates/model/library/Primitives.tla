---- MODULE Primitives ----
\* What the other built-in modules share. In a built-in module, a definition whose body is Native("X")
\* stands for the evaluator's operator X, and Refused("why") is an error when a check reaches it.
FoldLeft(op(_, _), base, seq) == Native("FoldLeft")
SetToSeq(S) == Native("SetToSeq")
KindOf(value) == Native("KindOf")
====
