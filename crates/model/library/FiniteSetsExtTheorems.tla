---- MODULE FiniteSetsExtTheorems ----
EXTENDS FiniteSetsExt

\* Folds of F from z. "AC" is associative and commutative on T.
THEOREM FoldSetEmpty == ASSUME NEW F(_, _), NEW z PROVE FoldSet(F, z, {}) = z
THEOREM FoldSetNonempty == ASSUME NEW F(_, _), NEW z, NEW A, A # {}, IsFiniteSet(A)
  PROVE \E k \in A : FoldSet(F, z, A) = F(k, FoldSet(F, z, A \ {k}))
THEOREM FoldSetType == ASSUME NEW T, NEW F(_, _), NEW z \in T, NEW A \in SUBSET T, IsFiniteSet(A), \A x, y \in T : F(x, y) \in T
  PROVE FoldSet(F, z, A) \in T
THEOREM FoldSetAC ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), NEW A \in SUBSET T, IsFiniteSet(A), NEW k \in A
  PROVE FoldSet(F, z, A) = F(k, FoldSet(F, z, A \ {k}))
THEOREM FoldSetACAddElement ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), NEW A \in SUBSET T, IsFiniteSet(A), NEW k \in T \ A
  PROVE FoldSet(F, z, A \cup {k}) = F(k, FoldSet(F, z, A))
THEOREM FoldSetDisjointUnion ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), \A x \in T : F(z, x) = x,
         NEW A \in SUBSET T, IsFiniteSet(A), NEW B \in SUBSET T, IsFiniteSet(B), A \cap B = {}
  PROVE FoldSet(F, z, A \cup B) = F(FoldSet(F, z, A), FoldSet(F, z, B))

\* Sums and products
THEOREM SumSetEmpty == SumSet({}) = 0
THEOREM ProductSetEmpty == ProductSet({}) = 1
THEOREM SumSetNat == ASSUME NEW A \in SUBSET Nat, IsFiniteSet(A) PROVE SumSet(A) \in Nat
THEOREM ProductSetNat == ASSUME NEW A \in SUBSET Nat, IsFiniteSet(A) PROVE ProductSet(A) \in Nat
THEOREM SumSetInt == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A) PROVE SumSet(A) \in Int
THEOREM ProductSetInt == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A) PROVE ProductSet(A) \in Int
THEOREM SumSetNonempty == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A), NEW k \in A PROVE SumSet(A) = k + SumSet(A \ {k})
THEOREM ProductSetNonempty == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A), NEW k \in A PROVE ProductSet(A) = k * ProductSet(A \ {k})
THEOREM SumSetAddElement == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A), NEW k \in Int \ A PROVE SumSet(A \cup {k}) = k + SumSet(A)
THEOREM ProductSetAddElement ==
  ASSUME NEW A \in SUBSET Int, IsFiniteSet(A), NEW k \in Int \ A PROVE ProductSet(A \cup {k}) = k * ProductSet(A)
THEOREM SumSetDisjointUnion == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A), NEW B \in SUBSET Int, IsFiniteSet(B), A \cap B = {}
  PROVE SumSet(A \cup B) = SumSet(A) + SumSet(B)
THEOREM ProductSetDisjointUnion == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A), NEW B \in SUBSET Int, IsFiniteSet(B), A \cap B = {}
  PROVE ProductSet(A \cup B) = ProductSet(A) * ProductSet(B)
THEOREM SumSetNatSubset == ASSUME NEW A \in SUBSET Nat, IsFiniteSet(A), NEW B \in SUBSET A PROVE SumSet(B) <= SumSet(A)
\* The published text lacks the parentheses in SUBSET (Nat \ {0}), which its meaning needs.
THEOREM ProductSetNatSubset ==
  ASSUME NEW A \in SUBSET (Nat \ {0}), IsFiniteSet(A), NEW B \in SUBSET A PROVE ProductSet(B) <= ProductSet(A)
THEOREM SumSetNatZero == ASSUME NEW A \in SUBSET Nat, IsFiniteSet(A) PROVE SumSet(A) = 0 <=> A \subseteq {0}
THEOREM ProductSetNatOne == ASSUME NEW A \in SUBSET Nat, IsFiniteSet(A) PROVE ProductSet(A) = 1 <=> A \subseteq {1}
THEOREM ProductSetZero == ASSUME NEW A \in SUBSET Int, IsFiniteSet(A) PROVE ProductSet(A) = 0 <=> 0 \in A

THEOREM MapThenSumSetEmpty == ASSUME NEW G(_) PROVE MapThenSumSet(G, {}) = 0
THEOREM MapThenSumSetNat == ASSUME NEW A, IsFiniteSet(A), NEW G(_), \A a \in A : G(a) \in Nat PROVE MapThenSumSet(G, A) \in Nat
THEOREM MapThenSumSetInt == ASSUME NEW A, IsFiniteSet(A), NEW G(_), \A a \in A : G(a) \in Int PROVE MapThenSumSet(G, A) \in Int
THEOREM MapThenSumSetNonempty == ASSUME NEW A, IsFiniteSet(A), NEW k \in A, NEW G(_), \A a \in A : G(a) \in Int
  PROVE MapThenSumSet(G, A) = G(k) + MapThenSumSet(G, A \ {k})
THEOREM MapThenSumSetAddElement == ASSUME NEW A, IsFiniteSet(A), NEW k, k \notin A, NEW G(_), \A a \in A \cup {k} : G(a) \in Int
  PROVE MapThenSumSet(G, A \cup {k}) = G(k) + MapThenSumSet(G, A)
THEOREM MapThenSumSetDisjointUnion ==
  ASSUME NEW A, IsFiniteSet(A), NEW B, IsFiniteSet(B), A \cap B = {}, NEW G(_), \A a \in A \cup B : G(a) \in Int
  PROVE MapThenSumSet(G, A \cup B) = MapThenSumSet(G, A) + MapThenSumSet(G, B)
THEOREM MapThenSumSetNatSubset == ASSUME NEW A, IsFiniteSet(A), NEW B \in SUBSET A, NEW G(_), \A a \in A : G(a) \in Nat
  PROVE MapThenSumSet(G, B) <= MapThenSumSet(G, A)
THEOREM MapThenSumSetZero == ASSUME NEW A, IsFiniteSet(A), NEW G(_), \A a \in A : G(a) \in Nat
  PROVE MapThenSumSet(G, A) = 0 <=> \A a \in A : G(a) = 0
THEOREM MapThenSumSetMonotonic ==
  ASSUME NEW A, IsFiniteSet(A), NEW G(_), \A a \in A : G(a) \in Int, NEW H(_), \A a \in A : H(a) \in Int, \A a \in A : G(a) <= H(a)
  PROVE MapThenSumSet(G, A) <= MapThenSumSet(H, A)
THEOREM MapThenSumSetStrictlyMonotonic ==
  ASSUME NEW A, IsFiniteSet(A), NEW G(_), \A a \in A : G(a) \in Int, NEW H(_), \A a \in A : H(a) \in Int, \A a \in A : G(a) <= H(a),
         NEW k \in A, G(k) < H(k)
  PROVE MapThenSumSet(G, A) < MapThenSumSet(H, A)

\* The greatest and the least element
THEOREM MaxInt == ASSUME NEW A \in SUBSET Int, NEW k \in A, \A a \in A : k >= a PROVE Max(A) = k
THEOREM MinInt == ASSUME NEW A \in SUBSET Int, NEW k \in A, \A a \in A : k <= a PROVE Min(A) = k
THEOREM MaxIntFinite == ASSUME NEW A \in SUBSET Int, A # {}, IsFiniteSet(A) PROVE Max(A) \in A /\ \A a \in A : Max(A) >= a
THEOREM MinIntFinite == ASSUME NEW A \in SUBSET Int, A # {}, IsFiniteSet(A) PROVE Min(A) \in A /\ \A a \in A : Min(A) <= a
THEOREM MaxIntBounded ==
  ASSUME NEW A \in SUBSET Int, A # {}, NEW k \in Int, \A a \in A : k >= a PROVE Max(A) \in A /\ \A a \in A : Max(A) >= a
THEOREM MinIntBounded ==
  ASSUME NEW A \in SUBSET Int, A # {}, NEW k \in Int, \A a \in A : k <= a PROVE Min(A) \in A /\ \A a \in A : Min(A) <= a
THEOREM MaxInterval == ASSUME NEW m \in Int, NEW n \in Int, m <= n PROVE Max(m..n) = n
THEOREM MinInterval == ASSUME NEW m \in Int, NEW n \in Int, m <= n PROVE Min(m..n) = m
THEOREM MinNat == ASSUME NEW A \in SUBSET Nat, A # {} PROVE Min(A) \in A /\ \A a \in A : Min(A) <= a

THEOREM SupersetOfMajorityIsMajority ==
  ASSUME NEW C, IsFiniteSet(C), NEW A \in SUBSET C, NEW B \in SUBSET C, A \subseteq B, 2 * Cardinality(A) > Cardinality(C)
  PROVE 2 * Cardinality(B) > Cardinality(C)
====
