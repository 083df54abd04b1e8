---- MODULE NaturalsInduction ----
EXTENDS Integers

THEOREM NatInduction == ASSUME NEW P(_), P(0), \A i \in Nat : P(i) => P(i + 1) PROVE \A i \in Nat : P(i)
THEOREM DownwardNatInduction == ASSUME NEW P(_), NEW n \in Nat, P(n), \A i \in 1..n : P(i) => P(i - 1) PROVE P(0)
THEOREM GeneralNatInduction == ASSUME NEW P(_), \A i \in Nat : (\A j \in 0..(i - 1) : P(j)) => P(i) PROVE \A i \in Nat : P(i)
THEOREM SmallestNatural == ASSUME NEW P(_), NEW n \in Nat, P(n) PROVE \E i \in Nat : P(i) /\ \A j \in 0..(i - 1) : ~P(j)

\* Functions on Nat whose value at n is F(the function itself, n).
THEOREM RecursiveFcnOfNat ==
  ASSUME NEW F(_, _), ASSUME NEW n \in Nat, NEW p, NEW q, \A i \in 0..(n - 1) : p[i] = q[i] PROVE F(p, n) = F(q, n)
  PROVE LET f[n \in Nat] == F(f, n) IN f = [n \in Nat |-> F(f, n)]
THEOREM RecursiveFcnOfNatType ==
  ASSUME NEW f, NEW T, NEW F(_, _), f = [n \in Nat |-> F(f, n)],
         ASSUME NEW n \in Nat, NEW p, \A i \in 0..(n - 1) : p[i] \in T PROVE F(p, n) \in T
  PROVE f \in [Nat -> T]
THEOREM RecursiveFcnOfNatUnique ==
  ASSUME NEW F(_, _), NEW f, NEW g, f = [n \in Nat |-> F(f, n)], g = [n \in Nat |-> F(g, n)],
         ASSUME NEW n \in Nat, NEW p, NEW q, \A i \in 0..(n - 1) : p[i] = q[i] PROVE F(p, n) = F(q, n)
  PROVE f = g

\* Functions that start with z, and whose value at n is F(the value before, n).
NatInductiveDefConclusion(f, z, F(_, _)) == f = [n \in Nat |-> IF n = 0 THEN z ELSE F(f[n - 1], n)]
NatInductiveDefHypothesis(f, z, F(_, _)) == f = CHOOSE g : g = [n \in Nat |-> IF n = 0 THEN z ELSE F(g[n - 1], n)]
THEOREM NatInductiveDef ==
  ASSUME NEW F(_, _), NEW f, NEW z, NatInductiveDefHypothesis(f, z, F) PROVE NatInductiveDefConclusion(f, z, F)
THEOREM NatInductiveDefType ==
  ASSUME NEW F(_, _), NEW T, NEW f, NEW z \in T, NatInductiveDefConclusion(f, z, F), z \in T,
         \A x \in T, n \in Nat \ {0} : F(x, n) \in T
  PROVE f \in [Nat -> T]
THEOREM NatInductiveUnique ==
  ASSUME NEW F(_, _), NEW f, NEW g, NEW z, NatInductiveDefConclusion(f, z, F), NatInductiveDefConclusion(g, z, F) PROVE f = g

\* The same on a..b.
FiniteNatInductiveDefConclusion(f, z, F(_, _), a, b) == f = [n \in a..b |-> IF n = a THEN z ELSE F(f[n - 1], n)]
FiniteNatInductiveDefHypothesis(f, z, F(_, _), a, b) == f = CHOOSE g : g = [n \in a..b |-> IF n = a THEN z ELSE F(g[n - 1], n)]
THEOREM FiniteNatInductiveDef ==
  ASSUME NEW F(_, _), NEW f, NEW z, NEW a \in Nat, NEW b \in Nat, FiniteNatInductiveDefHypothesis(f, z, F, a, b)
  PROVE FiniteNatInductiveDefConclusion(f, z, F, a, b)
THEOREM FiniteNatInductiveDefType ==
  ASSUME NEW T, NEW F(_, _), NEW f, NEW z \in T, NEW a \in Nat, NEW b \in Nat, FiniteNatInductiveDefConclusion(f, z, F, a, b),
         \A x \in T, n \in (a + 1)..b : F(x, n) \in T
  PROVE f \in [a..b -> T]
THEOREM FiniteNatInductiveUnique ==
  ASSUME NEW F(_, _), NEW f, NEW g, NEW z, NEW a \in Nat, NEW b \in Nat,
         FiniteNatInductiveDefConclusion(f, z, F, a, b), FiniteNatInductiveDefConclusion(g, z, F, a, b)
  PROVE f = g
====
