---- MODULE WellFoundedInduction ----
EXTENDS NaturalsInduction
LOCAL INSTANCE Primitives

\* Here a relation is a set of pairs.
IsTransitivelyClosedOn(R, S) == \A a, b, c \in S : {<<a, b>>, <<b, c>>} \subseteq R => <<a, c>> \in R
SetLessThan(x, R, S) == {smaller \in S : <<smaller, x>> \in R}
TransitiveClosureOn(R, S) ==
  FoldLeft(LAMBDA C, via : {<<a, b>> \in S \X S : <<a, b>> \in C \/ {<<a, via>>, <<via, b>>} \subseteq C},
           {pair \in S \X S : pair \in R}, SetToSeq(S))
\* For a finite S, which is all that can be checked, this means that R has no cycle.
IsWellFoundedOn(R, S) == LET C == TransitiveClosureOn(R, S) IN \A x \in S : <<x, x>> \notin C

WFDefOn(R, S, Step(_, _)) ==
  \A f, g : \A x \in S : (\A y \in SetLessThan(x, R, S) : f[y] = g[y]) => Step(f, x) = Step(g, x)
WFInductiveDefines(f, S, Step(_, _)) == f = [x \in S |-> Step(f, x)]
OpDefinesFcn(f, S, Step(_, _)) == f = CHOOSE g : WFInductiveDefines(g, S, Step)
WFInductiveUnique(S, Step(_, _)) ==
  \A f, g : WFInductiveDefines(f, S, Step) /\ WFInductiveDefines(g, S, Step) => f = g

OpToRel(Less(_, _), S) == {<<a, b>> \in S \X S : Less(a, b)}
PreImage(f(_), S, R) == OpToRel(LAMBDA a, b : <<f(a), f(b)>> \in R, S)
LexPairOrdering(R1, R2, S1, S2) ==
  OpToRel(LAMBDA a, b : <<a[1], b[1]>> \in R1 \/ (a[1] = b[1] /\ <<a[2], b[2]>> \in R2), S1 \X S2)
LexProductOrdering(R, S, n) ==
  OpToRel(LAMBDA a, b : \E i \in 1..n : <<a[i], b[i]>> \in R /\ \A j \in 1..(i - 1) : a[j] = b[j], [1..n -> S])
====
