---- MODULE FunctionTheorems ----
EXTENDS Integers, Functions, FiniteSets, WellFoundedInduction

\* Restriction, range and inverse
THEOREM Fun_RestrictProperties == ASSUME NEW A, NEW B, NEW f \in [A -> B], NEW C \in SUBSET A
  PROVE Restrict(f, C) \in [C -> B] /\ \A x \in C : Restrict(f, C)[x] = f[x]
THEOREM Fun_RangeProperties == ASSUME NEW A, NEW B, NEW f \in [A -> B]
  PROVE Range(f) \subseteq B /\ (\A y \in Range(f) : \E x \in A : f[x] = y) /\ f \in Surjection(A, Range(f))
THEOREM Fun_InverseProperties == ASSUME NEW A, NEW B, NEW f \in [A -> B]
  PROVE ((A = {} => B = {}) => Inverse(f, A, B) \in [B -> A]) /\ \A y \in Range(f) : f[Inverse(f, A, B)[y]] = y

\* Injections
THEOREM Fun_IsInj == ASSUME NEW A, NEW B, NEW f \in [A -> B], \A x, y \in A : f[x] = f[y] => x = y PROVE f \in Injection(A, B)
THEOREM Fun_InjectionProperties == ASSUME NEW A, NEW B, NEW f \in Injection(A, B)
  PROVE f \in [A -> B] /\ \A x, y \in A : f[x] = f[y] => x = y
THEOREM Fun_InjTransitive == ASSUME NEW A, NEW B, NEW C, NEW f \in Injection(A, B), NEW g \in Injection(B, C)
  PROVE [x \in A |-> g[f[x]]] \in Injection(A, C)
THEOREM Fun_InjInverse == ASSUME NEW A, NEW B, NEW f \in Injection(A, B), A = {} => B = {} PROVE Inverse(f, A, B) \in Surjection(B, A)
THEOREM Fun_InjMeansBijImage == ASSUME NEW A, NEW B, NEW f \in Injection(A, B) PROVE f \in Bijection(A, Range(f))
THEOREM Fun_ExistsInj == \A A, B : ExistsInjection(A, B) <=> Injection(A, B) # {}
THEOREM Fun_ExistsInjReflexive == ASSUME NEW A PROVE ExistsInjection(A, A)
THEOREM Fun_ExistsInjTransitive == ASSUME NEW A, NEW B, NEW C, ExistsInjection(A, B), ExistsInjection(B, C) PROVE ExistsInjection(A, C)

\* Surjections
THEOREM Fun_IsSurj == ASSUME NEW A, NEW B, NEW f \in [A -> B], \A y \in B : \E x \in A : f[x] = y PROVE f \in Surjection(A, B)
THEOREM Fun_SurjectionProperties == ASSUME NEW A, NEW B, NEW f \in Surjection(A, B)
  PROVE f \in [A -> B] /\ (\A y \in B : \E x \in A : f[x] = y) /\ Range(f) = B
THEOREM Fun_SurjTransitive == ASSUME NEW A, NEW B, NEW C, NEW f \in Surjection(A, B), NEW g \in Surjection(B, C)
  PROVE [x \in A |-> g[f[x]]] \in Surjection(A, C)
THEOREM Fun_SurjInverse == ASSUME NEW A, NEW B, NEW f \in Surjection(A, B) PROVE Inverse(f, A, B) \in Injection(B, A)
THEOREM Fun_SmallestSurjectionIsBijection ==
  ASSUME NEW A, NEW B, NEW f \in Surjection(A, B), \A C \in SUBSET A : C # A => Surjection(C, B) = {} PROVE f \in Bijection(A, B)
THEOREM Fun_ExistsSurj == \A A, B : ExistsSurjection(A, B) <=> Surjection(A, B) # {}
THEOREM Fun_ExistsSurjReflexive == ASSUME NEW A PROVE ExistsSurjection(A, A)
THEOREM Fun_ExistsSurjTransitive == ASSUME NEW A, NEW B, NEW C, ExistsSurjection(A, B), ExistsSurjection(B, C) PROVE ExistsSurjection(A, C)
THEOREM Fun_ExistsSurjSubset == ASSUME NEW A, NEW B \in SUBSET A, B # {} PROVE ExistsSurjection(A, B)
THEOREM Fun_ExistsSurjMeansExistsRevInj == ASSUME NEW A, NEW B, ExistsSurjection(A, B) PROVE ExistsInjection(B, A)

\* Bijections
THEOREM Fun_IsBij ==
  ASSUME NEW A, NEW B, NEW f, f \in Injection(A, B) \/ (f \in [A -> B] /\ \A x, y \in A : f[x] = f[y] => x = y),
         f \in Surjection(A, B) \/ (f \in [A -> B] /\ \A y \in B : \E x \in A : f[x] = y)
  PROVE f \in Bijection(A, B)
THEOREM Fun_BijectionProperties == ASSUME NEW A, NEW B, NEW f \in Bijection(A, B)
  PROVE f \in [A -> B] /\ f \in Injection(A, B) /\ f \in Surjection(A, B)
          /\ (\A x, y \in A : f[x] = f[y] => x = y) /\ \A y \in B : \E x \in A : f[x] = y
THEOREM Fun_BijTransitive == ASSUME NEW A, NEW B, NEW C, NEW f \in Bijection(A, B), NEW g \in Bijection(B, C)
  PROVE [x \in A |-> g[f[x]]] \in Bijection(A, C)
THEOREM Fun_BijInverse == ASSUME NEW A, NEW B, NEW f \in Bijection(A, B)
  PROVE Inverse(f, A, B) \in Bijection(B, A) /\ (\A x \in A : Inverse(f, A, B)[f[x]] = x) /\ Inverse(Inverse(f, A, B), B, A) = f
THEOREM Fun_BijRestrict == ASSUME NEW A, NEW B, NEW f \in Bijection(A, B), NEW C \in SUBSET A
  PROVE Restrict(f, C) \in Bijection(C, Range(Restrict(f, C)))
THEOREM Fun_ExistsBij == \A A, B : ExistsBijection(A, B) <=> Bijection(A, B) # {}
THEOREM Fun_ExistsBijReflexive == ASSUME NEW A PROVE ExistsBijection(A, A)
THEOREM Fun_ExistsBijSymmetric == ASSUME NEW A, NEW B, ExistsBijection(A, B) PROVE ExistsBijection(B, A)
THEOREM Fun_ExistsBijTransitive == ASSUME NEW A, NEW B, NEW C, ExistsBijection(A, B), ExistsBijection(B, C) PROVE ExistsBijection(A, C)
THEOREM Fun_CantorBernsteinSchroeder_Lemma == ASSUME NEW A, NEW B, B \subseteq A, ExistsInjection(A, B) PROVE ExistsBijection(A, B)
THEOREM Fun_CantorBernsteinSchroeder == ASSUME NEW A, NEW B, ExistsInjection(A, B), ExistsInjection(B, A) PROVE ExistsBijection(A, B)
THEOREM Fun_ExistInjAndSurjThenBij == ASSUME NEW A, NEW B, ExistsInjection(A, B), ExistsSurjection(A, B) PROVE ExistsBijection(A, B)
THEOREM Fun_ExistSurjAndSurjThenBij == ASSUME NEW A, NEW B, ExistsSurjection(A, B), ExistsSurjection(B, A) PROVE ExistsBijection(A, B)
THEOREM Fun_ExistsBijEquiv == ASSUME NEW A, NEW B
  PROVE /\ ExistsBijection(A, B) <=> ExistsBijection(B, A)
        /\ ExistsBijection(A, B) <=> ExistsInjection(A, B) /\ ExistsInjection(B, A)
        /\ ExistsBijection(A, B) <=> ExistsInjection(A, B) /\ ExistsSurjection(A, B)
        /\ ExistsBijection(A, B) <=> ExistsInjection(B, A) /\ ExistsSurjection(B, A)
        /\ ExistsBijection(A, B) <=> ExistsSurjection(A, B) /\ ExistsSurjection(B, A)

\* Functions on intervals
THEOREM Fun_ExistsBijInterval == ASSUME NEW m \in Int, NEW n \in Int, m <= n PROVE ExistsBijection(1..(n - m + 1), m..n)
THEOREM Fun_NatInjLeq == ASSUME NEW m \in Nat, NEW n \in Nat PROVE ExistsInjection(1..m, 1..n) <=> m <= n
THEOREM Fun_NatSurjImpliesNatBij ==
  ASSUME NEW A, NEW n \in Nat, ExistsSurjection(1..n, A) PROVE \E k \in Nat : ExistsBijection(1..k, A) /\ k <= n
THEOREM Fun_NatSurjEquivNatBij ==
  ASSUME NEW A PROVE (\E n \in Nat : ExistsSurjection(1..n, A)) <=> \E n \in Nat : ExistsBijection(1..n, A)
THEOREM Fun_NatBijSame == ASSUME NEW A, NEW m \in Nat, ExistsBijection(1..m, A), NEW n \in Nat, ExistsBijection(1..n, A) PROVE m = n
THEOREM Fun_NatBijEmpty == ASSUME NEW A PROVE ExistsBijection(1..0, A) <=> A = {}
THEOREM Fun_NatBijSingleton == ASSUME NEW A PROVE ExistsBijection(1..1, A) <=> \E x : A = {x}
THEOREM Fun_NatBijSubset ==
  ASSUME NEW A, NEW n \in Nat, ExistsBijection(1..n, A), NEW B \in SUBSET A PROVE \E k \in Nat : ExistsBijection(1..k, B) /\ k <= n
THEOREM Fun_NatBijAddElem ==
  ASSUME NEW A, NEW n \in Nat, ExistsBijection(1..n, A), NEW x, x \notin A PROVE ExistsBijection(1..(n + 1), A \cup {x})
THEOREM Fun_NatBijSubElem ==
  ASSUME NEW A, NEW n \in Nat, ExistsBijection(1..n, A), NEW x, x \in A PROVE ExistsBijection(1..(n - 1), A \ {x})

\* Folds of F from z, over the values of f at the keys in A. "AC" is associative and commutative on T.
THEOREM FoldFunctionOnSetEmpty == ASSUME NEW F(_, _), NEW z, NEW f PROVE FoldFunctionOnSet(F, z, f, {}) = z
THEOREM FoldFunctionOnSetNonempty == ASSUME NEW F(_, _), NEW z, NEW f, NEW A, A # {}, IsFiniteSet(A)
  PROVE \E k \in A : FoldFunctionOnSet(F, z, f, A) = F(f[k], FoldFunctionOnSet(F, z, f, A \ {k}))
THEOREM FoldFunctionOnSetType ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, NEW A, IsFiniteSet(A), NEW f, \A a \in A : f[a] \in T
  PROVE FoldFunctionOnSet(F, z, f, A) \in T
THEOREM FoldFunctionOnSetEqual == ASSUME NEW F(_, _), NEW z, NEW f, NEW g, NEW A, IsFiniteSet(A), \A a \in A : f[a] = g[a]
  PROVE FoldFunctionOnSet(F, z, f, A) = FoldFunctionOnSet(F, z, g, A)
THEOREM FoldFunctionOnSetAC ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), NEW A, IsFiniteSet(A), NEW k \in A, NEW f, \A a \in A : f[a] \in T
  PROVE FoldFunctionOnSet(F, z, f, A) = F(f[k], FoldFunctionOnSet(F, z, f, A \ {k}))
THEOREM FoldFunctionOnSetACAddIndex ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w),
         NEW A, IsFiniteSet(A), NEW k, k \notin A, NEW f, \A a \in A \cup {k} : f[a] \in T
  PROVE FoldFunctionOnSet(F, z, f, A \cup {k}) = F(f[k], FoldFunctionOnSet(F, z, f, A))
THEOREM FoldFunctionOnSetACExcept ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w),
         NEW f, NEW k, NEW v \in T, NEW A \in SUBSET (DOMAIN f), IsFiniteSet(A), \A a \in A : f[a] \in T
  PROVE FoldFunctionOnSet(F, z, [f EXCEPT ![k] = v], A)
          = IF k \in A THEN F(v, FoldFunctionOnSet(F, z, f, A \ {k})) ELSE FoldFunctionOnSet(F, z, f, A)
THEOREM FoldFunctionOnSetDisjointUnion ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), \A x \in T : F(z, x) = x,
         NEW A, IsFiniteSet(A), NEW B, IsFiniteSet(B), A \cap B = {}, NEW f, \A a \in A \cup B : f[a] \in T
  PROVE FoldFunctionOnSet(F, z, f, A \cup B) = F(FoldFunctionOnSet(F, z, f, A), FoldFunctionOnSet(F, z, f, B))

THEOREM FoldFunctionEmpty == ASSUME NEW F(_, _), NEW z, NEW f, DOMAIN f = {} PROVE FoldFunction(F, z, f) = z
THEOREM FoldFunctionNonempty == ASSUME NEW F(_, _), NEW z, NEW f, DOMAIN f # {}, IsFiniteSet(DOMAIN f)
  PROVE \E k \in DOMAIN f : FoldFunction(F, z, f) = F(f[k], FoldFunctionOnSet(F, z, f, (DOMAIN f) \ {k}))
THEOREM FoldFunctionType ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, NEW f, IsFiniteSet(DOMAIN f), \A a \in DOMAIN f : f[a] \in T
  PROVE FoldFunction(F, z, f) \in T
THEOREM FoldFunctionAC ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w),
         NEW f, IsFiniteSet(DOMAIN f), NEW k \in DOMAIN f, \A a \in DOMAIN f : f[a] \in T
  PROVE FoldFunction(F, z, f) = F(f[k], FoldFunctionOnSet(F, z, f, (DOMAIN f) \ {k}))
THEOREM FoldFunctionACExcept ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w),
         NEW f, NEW k, NEW v \in T, IsFiniteSet(DOMAIN f), \A a \in DOMAIN f : f[a] \in T
  PROVE FoldFunction(F, z, [f EXCEPT ![k] = v])
          = IF k \in DOMAIN f THEN F(v, FoldFunctionOnSet(F, z, f, (DOMAIN f) \ {k})) ELSE FoldFunction(F, z, f)

\* Sums
THEOREM SumFunctionOnSetEmpty == ASSUME NEW f PROVE SumFunctionOnSet(f, {}) = 0
THEOREM SumFunctionOnSetNat == ASSUME NEW f, NEW A, IsFiniteSet(A), \A a \in A : f[a] \in Nat PROVE SumFunctionOnSet(f, A) \in Nat
THEOREM SumFunctionOnSetInt == ASSUME NEW f, NEW A, IsFiniteSet(A), \A a \in A : f[a] \in Int PROVE SumFunctionOnSet(f, A) \in Int
THEOREM SumFunctionOnSetEqual == ASSUME NEW f, NEW g, NEW A, IsFiniteSet(A), \A a \in A : f[a] = g[a]
  PROVE SumFunctionOnSet(f, A) = SumFunctionOnSet(g, A)
THEOREM SumFunctionOnSetNonempty == ASSUME NEW f, NEW A, IsFiniteSet(A), NEW k \in A, \A a \in A : f[a] \in Int
  PROVE SumFunctionOnSet(f, A) = f[k] + SumFunctionOnSet(f, A \ {k})
THEOREM SumFunctionOnSetRemoveIndex == ASSUME NEW f, NEW A, IsFiniteSet(A), NEW k \in A, \A a \in A : f[a] \in Int
  PROVE SumFunctionOnSet(f, A \ {k}) = SumFunctionOnSet(f, A) - f[k]
THEOREM SumFunctionOnSetAddIndex == ASSUME NEW f, NEW A, IsFiniteSet(A), NEW k, k \notin A, \A a \in A \cup {k} : f[a] \in Int
  PROVE SumFunctionOnSet(f, A \cup {k}) = f[k] + SumFunctionOnSet(f, A)
THEOREM SumFunctionOnSetExcept ==
  ASSUME NEW f, NEW k, NEW v \in Int, NEW A \in SUBSET (DOMAIN f), IsFiniteSet(A), \A a \in A : f[a] \in Int
  PROVE SumFunctionOnSet([f EXCEPT ![k] = v], A) = IF k \in A THEN SumFunctionOnSet(f, A) + v - f[k] ELSE SumFunctionOnSet(f, A)
THEOREM SumFunctionOnSetDisjointUnion ==
  ASSUME NEW A, IsFiniteSet(A), NEW B, IsFiniteSet(B), A \cap B = {}, NEW f, \A a \in A \cup B : f[a] \in Int
  PROVE SumFunctionOnSet(f, A \cup B) = SumFunctionOnSet(f, A) + SumFunctionOnSet(f, B)
THEOREM SumFunctionNatOnSubset == ASSUME NEW A, IsFiniteSet(A), NEW B \in SUBSET A, NEW f, \A a \in A : f[a] \in Nat
  PROVE SumFunctionOnSet(f, B) <= SumFunctionOnSet(f, A)
THEOREM SumFunctionOnSetZero == ASSUME NEW A, IsFiniteSet(A), NEW f, \A a \in A : f[a] \in Nat
  PROVE SumFunctionOnSet(f, A) = 0 <=> \A a \in A : f[a] = 0
THEOREM SumFunctionOnSetConst ==
  ASSUME NEW B, NEW A \in SUBSET B, IsFiniteSet(A), NEW f \in [B -> Int], NEW v \in Int, \A a \in A : f[a] = v
  PROVE SumFunctionOnSet(f, A) = v * Cardinality(A)
THEOREM SumFunctionOnSetMonotonic ==
  ASSUME NEW A, IsFiniteSet(A), NEW f, \A a \in A : f[a] \in Int, NEW g, \A a \in A : g[a] \in Int, \A a \in A : f[a] <= g[a]
  PROVE SumFunctionOnSet(f, A) <= SumFunctionOnSet(g, A)
THEOREM SumFunctionOnSetStrictlyMonotonic ==
  ASSUME NEW A, IsFiniteSet(A), NEW f, \A a \in A : f[a] \in Int, NEW g, \A a \in A : g[a] \in Int, \A a \in A : f[a] <= g[a],
         NEW k \in A, f[k] < g[k]
  PROVE SumFunctionOnSet(f, A) < SumFunctionOnSet(g, A)

THEOREM SumFunctionEmpty == ASSUME NEW f, DOMAIN f = {} PROVE SumFunction(f) = 0
THEOREM SumFunctionNat == ASSUME NEW f, IsFiniteSet(DOMAIN f), \A a \in DOMAIN f : f[a] \in Nat PROVE SumFunction(f) \in Nat
THEOREM SumFunctionInt == ASSUME NEW f, IsFiniteSet(DOMAIN f), \A a \in DOMAIN f : f[a] \in Int PROVE SumFunction(f) \in Int
THEOREM SumFunctionNonempty == ASSUME NEW f, IsFiniteSet(DOMAIN f), NEW k \in DOMAIN f, \A a \in DOMAIN f : f[a] \in Int
  PROVE SumFunction(f) = f[k] + SumFunctionOnSet(f, (DOMAIN f) \ {k})
THEOREM SumFunctionExcept == ASSUME NEW f, NEW k, NEW v \in Int, IsFiniteSet(DOMAIN f), \A a \in DOMAIN f : f[a] \in Int
  PROVE SumFunction([f EXCEPT ![k] = v]) = IF k \in DOMAIN f THEN SumFunction(f) + v - f[k] ELSE SumFunction(f)
THEOREM SumFunctionZero == ASSUME NEW f, IsFiniteSet(DOMAIN f), \A a \in DOMAIN f : f[a] \in Nat
  PROVE SumFunction(f) = 0 <=> \A a \in DOMAIN f : f[a] = 0
THEOREM SumFunctionConst == ASSUME NEW A, IsFiniteSet(A), NEW v \in Int PROVE SumFunction([a \in A |-> v]) = v * Cardinality(A)
THEOREM SumFunctionMonotonic ==
  ASSUME NEW f, IsFiniteSet(DOMAIN f), NEW g, DOMAIN g = DOMAIN f,
         \A a \in DOMAIN f : f[a] \in Int, \A a \in DOMAIN f : g[a] \in Int, \A a \in DOMAIN f : f[a] <= g[a]
  PROVE SumFunction(f) <= SumFunction(g)
THEOREM SumFunctionStrictlyMonotonic ==
  ASSUME NEW f, IsFiniteSet(DOMAIN f), NEW g, DOMAIN g = DOMAIN f,
         \A a \in DOMAIN f : f[a] \in Int, \A a \in DOMAIN f : g[a] \in Int, \A a \in DOMAIN f : f[a] <= g[a],
         NEW k \in DOMAIN f, f[k] < g[k]
  PROVE SumFunction(f) < SumFunction(g)
====
