---- MODULE Primitives ----
\* What the other built-in modules share. A built-in module may use four markers:
\*   Native("X") is the evaluator's operator X.
\*   Refused("why") and Undefined("why") are errors when a check reaches them.
\*   Computed(meaning, algorithm) is a whole body. Proofs see the meaning, and checks run the algorithm.
FoldLeft(op(_, _), base, seq) == Native("FoldLeft")
SetToSeq(S) == Native("SetToSeq")
KindOf(value) == Native("KindOf")
====
