---- MODULE Folds ----
LOCAL INSTANCE Sequences
LOCAL INSTANCE Primitives

\* op(f(x1), op(f(x2), ... base)), where each x is what choose picks from the elements not yet picked.
MapThenFoldSet(op(_, _), base, f(_), choose(_), S) == Computed(
  LET fold[T \in SUBSET S] == IF T = {} THEN base ELSE op(f(choose(T)), fold[T \ {choose(T)}]) IN fold[S],
  LET Pick(progress, unused) ==
        LET x == choose(progress[2])
        IN  IF x \in progress[2] THEN <<(<<x>> \o progress[1]), progress[2] \ {x}>>
            ELSE Undefined("needs an operator that chooses an element of its argument")
      lastFirst == FoldLeft(Pick, <<(<<>>), S>>, SetToSeq(S))[1]
  IN  FoldLeft(LAMBDA folded, x : op(f(x), folded), base, lastFirst))
====
