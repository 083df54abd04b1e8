---- MODULE WellFoundedInduction ----
EXTENDS NaturalsInduction
LOCAL INSTANCE Primitives

\* Here a relation is a set of pairs, with the smaller element first.
IsTransitivelyClosedOn(R, A) == \A x, y, z \in A : <<x, y>> \in R /\ <<y, z>> \in R => <<x, z>> \in R
SetLessThan(x, R, A) == {y \in A : <<y, x>> \in R}
TransitiveClosureOn(R, A) == Computed(
  {p \in A \X A : \A Q \in SUBSET (A \X A) : R \cap (A \X A) \subseteq Q /\ IsTransitivelyClosedOn(Q, A) => p \in Q},
  FoldLeft(LAMBDA Q, via : {<<x, y>> \in A \X A : <<x, y>> \in Q \/ {<<x, via>>, <<via, y>>} \subseteq Q},
           {p \in A \X A : p \in R}, SetToSeq(A)))
\* On a finite set, an endless descent is a cycle.
IsWellFoundedOn(R, A) == Computed(~\E f \in [Nat -> A] : \A n \in Nat : <<f[n + 1], f[n]>> \in R,
  LET Q == TransitiveClosureOn(R, A) IN \A x \in A : <<x, x>> \notin Q)

OpToRel(F(_, _), A) == {p \in A \X A : F(p[1], p[2])}
PreImage(F(_), A, R) == {p \in A \X A : <<F(p[1]), F(p[2])>> \in R}
LexPairOrdering(R, Q, A, B) ==
  {p \in (A \X B) \X (A \X B) : <<p[1][1], p[2][1]>> \in R \/ (p[1][1] = p[2][1] /\ <<p[1][2], p[2][2]>> \in Q)}
LexProductOrdering(R, A, n) ==
  {p \in [1..n -> A] \X [1..n -> A] : \E i \in 1..n : (\A j \in 1..(i - 1) : p[1][j] = p[2][j]) /\ <<p[1][i], p[2][i]>> \in R}

\* Well-founded relations
THEOREM EmptyIsWellFounded == \A A : IsWellFoundedOn({}, A)
THEOREM NatLessThanWellFounded == IsWellFoundedOn(OpToRel(<, Nat), Nat)
THEOREM IsWellFoundedOnSubset == ASSUME NEW R, NEW A, NEW B \in SUBSET A, IsWellFoundedOn(R, A) PROVE IsWellFoundedOn(R, B)
THEOREM IsWellFoundedOnSubrelation ==
  ASSUME NEW A, NEW R, NEW Q, Q \cap (A \X A) \subseteq R, IsWellFoundedOn(R, A) PROVE IsWellFoundedOn(Q, A)
THEOREM PreImageWellFounded ==
  ASSUME NEW A, NEW B, NEW R, NEW F(_), \A x \in A : F(x) \in B, IsWellFoundedOn(R, B) PROVE IsWellFoundedOn(PreImage(F, A, R), A)
THEOREM WFLexPairOrdering ==
  ASSUME NEW R, NEW Q, NEW A, NEW B, IsWellFoundedOn(R, A), IsWellFoundedOn(Q, B)
  PROVE IsWellFoundedOn(LexPairOrdering(R, Q, A, B), A \X B)
THEOREM WFLexProductOrdering ==
  ASSUME NEW R, NEW A, NEW n \in Nat, IsWellFoundedOn(R, A) PROVE IsWellFoundedOn(LexProductOrdering(R, A, n), [1..n -> A])
THEOREM TransitiveClosureWF == ASSUME NEW R, NEW A, IsWellFoundedOn(R, A) PROVE IsWellFoundedOn(TransitiveClosureOn(R, A), A)
THEOREM MinWF ==
  ASSUME NEW R, NEW A, \A B \in SUBSET A : B # {} => \E x \in B : \A y \in B : ~(<<y, x>> \in R) PROVE IsWellFoundedOn(R, A)

\* What follows from well-foundedness
THEOREM WFMin ==
  ASSUME NEW R, NEW A, IsWellFoundedOn(R, A), NEW B, B \subseteq A, B # {} PROVE \E x \in B : \A y \in B : ~(<<y, x>> \in R)
THEOREM WellFoundedIsIrreflexive == ASSUME NEW R, NEW A, NEW x \in A, IsWellFoundedOn(R, A) PROVE <<x, x>> \notin R
THEOREM WellFoundedIsAsymmetric ==
  ASSUME NEW R, NEW A, NEW x \in A, NEW y \in A, IsWellFoundedOn(R, A), <<x, y>> \in R, <<y, x>> \in R PROVE FALSE
THEOREM WFSetLessThanIrreflexive == ASSUME NEW R, NEW A, NEW x \in A, IsWellFoundedOn(R, A) PROVE x \notin SetLessThan(x, R, A)
THEOREM WFInduction ==
  ASSUME NEW P(_), NEW R, NEW A, IsWellFoundedOn(R, A), \A x \in A : (\A y \in SetLessThan(x, R, A) : P(y)) => P(x)
  PROVE \A x \in A : P(x)

\* Transitivity
THEOREM SetLessTransitive ==
  ASSUME NEW R, NEW A, NEW x \in A, NEW y \in SetLessThan(x, R, A), IsTransitivelyClosedOn(R, A)
  PROVE SetLessThan(y, R, A) \subseteq SetLessThan(x, R, A)
THEOREM TransitiveClosureThm ==
  \A R, A : R \cap (A \X A) \subseteq TransitiveClosureOn(R, A) /\ IsTransitivelyClosedOn(TransitiveClosureOn(R, A), A)
THEOREM TransitiveClosureMinimal ==
  ASSUME NEW R, NEW A, NEW Q \in SUBSET (A \X A), R \cap (A \X A) \subseteq Q, IsTransitivelyClosedOn(Q, A)
  PROVE TransitiveClosureOn(R, A) \subseteq Q
THEOREM TCTCTC ==
  ASSUME NEW R, NEW A, NEW x \in A, NEW y \in A, NEW z \in A, <<x, y>> \in TransitiveClosureOn(R, A), <<y, z>> \in TransitiveClosureOn(R, A)
  PROVE <<x, z>> \in TransitiveClosureOn(R, A)
THEOREM TCRTC ==
  ASSUME NEW R, NEW A, NEW x \in A, NEW y \in A, NEW z \in A, <<x, y>> \in TransitiveClosureOn(R, A), <<y, z>> \in R
  PROVE <<x, z>> \in TransitiveClosureOn(R, A)
THEOREM RTCTC ==
  ASSUME NEW R, NEW A, NEW x \in A, NEW y \in A, NEW z \in A, <<x, y>> \in R, <<y, z>> \in TransitiveClosureOn(R, A)
  PROVE <<x, z>> \in TransitiveClosureOn(R, A)
THEOREM TransitiveClosureChopLast ==
  ASSUME NEW R, NEW A, NEW x \in A, NEW z \in A, <<x, z>> \in TransitiveClosureOn(R, A)
  PROVE \E y \in A : <<y, z>> \in R /\ (x = y \/ <<x, y>> \in TransitiveClosureOn(R, A))

\* Functions whose value at x is F(the function itself, x)
WFDefOn(R, A, F(_, _)) == \A f, g : \A x \in A : (\A y \in SetLessThan(x, R, A) : f[y] = g[y]) => F(f, x) = F(g, x)
WFInductiveDefines(f, A, F(_, _)) == f = [x \in A |-> F(f, x)]
OpDefinesFcn(f, A, F(_, _)) == f = CHOOSE g : g = [x \in A |-> F(g, x)]
WFInductiveUnique(A, F(_, _)) == \A f, g : WFInductiveDefines(f, A, F) /\ WFInductiveDefines(g, A, F) => f = g
THEOREM WFDefOnUnique == ASSUME NEW F(_, _), NEW R, NEW A, IsWellFoundedOn(R, A), WFDefOn(R, A, F) PROVE WFInductiveUnique(A, F)
THEOREM WFInductiveDef ==
  ASSUME NEW F(_, _), NEW R, NEW A, NEW f, IsWellFoundedOn(R, A), WFDefOn(R, A, F), OpDefinesFcn(f, A, F)
  PROVE WFInductiveDefines(f, A, F)
THEOREM WFInductiveDefLemma ==
  ASSUME NEW F(_, _), NEW R, NEW A, NEW f, IsWellFoundedOn(R, A), IsTransitivelyClosedOn(R, A), WFDefOn(R, A, F), OpDefinesFcn(f, A, F)
  PROVE WFInductiveDefines(f, A, F)
THEOREM WFInductiveDefType ==
  ASSUME NEW F(_, _), NEW f, NEW R, NEW A, NEW T, T # {}, IsWellFoundedOn(R, A), WFDefOn(R, A, F), WFInductiveDefines(f, A, F),
         \A g \in [A -> T], x \in A : F(g, x) \in T
  PROVE f \in [A -> T]
====
