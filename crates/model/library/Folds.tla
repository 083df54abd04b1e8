---- MODULE Folds ----
LOCAL INSTANCE Sequences
LOCAL INSTANCE Primitives

\* op(f(x1), op(f(x2), ... base)), where each x is what choose picks from the elements not yet picked.
MapThenFoldSet(op(_, _), base, f(_), choose(_), S) ==
  LET Pick(progress, unused) ==
        LET x == choose(progress[2]) IN <<(<<x>> \o progress[1]), progress[2] \ {x}>>
      lastFirst == FoldLeft(Pick, <<(<<>>), S>>, SetToSeq(S))[1]
  IN  FoldLeft(LAMBDA folded, x : op(f(x), folded), base, lastFirst)
====
