---- MODULE FoldsTheorems ----
EXTENDS Folds, FiniteSets

\* Folds of F from z, over G of the elements of A, in the order that Pick takes them.
THEOREM MapThenFoldSetEmpty == ASSUME NEW F(_, _), NEW z, NEW G(_), NEW Pick(_) PROVE MapThenFoldSet(F, z, G, Pick, {}) = z
THEOREM MapThenFoldSetNonempty ==
  ASSUME NEW F(_, _), NEW z, NEW G(_), NEW Pick(_), NEW A, A # {}, IsFiniteSet(A), \A C \in SUBSET A : C # {} => Pick(C) \in C
  PROVE MapThenFoldSet(F, z, G, Pick, A) = LET k == Pick(A) IN F(G(k), MapThenFoldSet(F, z, G, Pick, A \ {k}))
THEOREM MapThenFoldSetDef ==
  ASSUME NEW F(_, _), NEW z, NEW G(_), NEW Pick(_), NEW A, IsFiniteSet(A), \A C \in SUBSET A : C # {} => Pick(C) \in C
  PROVE MapThenFoldSet(F, z, G, Pick, A) = IF A = {} THEN z ELSE LET k == Pick(A) IN F(G(k), MapThenFoldSet(F, z, G, Pick, A \ {k}))
THEOREM MapThenFoldSetEqual ==
  ASSUME NEW F(_, _), NEW z, NEW Pick(_), NEW A, IsFiniteSet(A), \A C \in SUBSET A : C # {} => Pick(C) \in C,
         NEW G(_), NEW H(_), \A a \in A : G(a) = H(a)
  PROVE MapThenFoldSet(F, z, G, Pick, A) = MapThenFoldSet(F, z, H, Pick, A)
THEOREM MapThenFoldSetBijection ==
  ASSUME NEW F(_, _), NEW z, NEW A, IsFiniteSet(A), NEW G(_), NEW Pick(_), \A C \in SUBSET A : C # {} => Pick(C) \in C,
         NEW B, IsFiniteSet(B), NEW H(_), NEW Take(_), \A C \in SUBSET B : C # {} => Take(C) \in C,
         NEW To(_), \A a \in A : To(a) \in B, \A b \in B : \E a \in A : To(a) = b, \A a, b \in A : To(a) = To(b) => a = b,
         \A a \in A : G(a) = H(To(a)), \A C \in SUBSET A : C # {} => To(Pick(C)) = Take({To(a) : a \in C})
  PROVE MapThenFoldSet(F, z, G, Pick, A) = MapThenFoldSet(F, z, H, Take, B)
THEOREM MapThenFoldSetType ==
  ASSUME NEW A, IsFiniteSet(A), NEW T, NEW F(_, _), NEW z \in T, NEW G(_), NEW Pick(_), \A x, y \in T : F(x, y) \in T,
         \A a \in A : G(a) \in T, \A C \in SUBSET A : C # {} => Pick(C) \in C
  PROVE MapThenFoldSet(F, z, G, Pick, A) \in T

\* The order does not matter if F is associative and commutative on T.
THEOREM MapThenFoldSetAC ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, NEW G(_), \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), NEW A, IsFiniteSet(A), NEW k \in A,
         NEW Pick(_), \A C \in SUBSET A : C # {} => Pick(C) \in C, \A a \in A : G(a) \in T
  PROVE MapThenFoldSet(F, z, G, Pick, A) = F(G(k), MapThenFoldSet(F, z, G, Pick, A \ {k}))
\* The published text lacks the parentheses in SUBSET (A \cup {k}), which its meaning needs.
THEOREM MapThenFoldSetACAddElement ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, NEW G(_), \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), NEW A, IsFiniteSet(A), NEW k, k \notin A,
         NEW Pick(_), \A C \in SUBSET (A \cup {k}) : C # {} => Pick(C) \in C, \A a \in A \cup {k} : G(a) \in T
  PROVE MapThenFoldSet(F, z, G, Pick, A \cup {k}) = F(G(k), MapThenFoldSet(F, z, G, Pick, A))
THEOREM MapThenFoldSetDisjointUnion ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, NEW G(_), \A x, y \in T : F(x, y) \in T, \A x, y \in T : F(x, y) = F(y, x),
         \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w), \A x \in T : F(z, x) = x,
         NEW A, IsFiniteSet(A), NEW B, IsFiniteSet(B), A \cap B = {},
         NEW Pick(_), \A C \in SUBSET (A \cup B) : C # {} => Pick(C) \in C, \A a \in A \cup B : G(a) \in T
  PROVE MapThenFoldSet(F, z, G, Pick, A \cup B) = F(MapThenFoldSet(F, z, G, Pick, A), MapThenFoldSet(F, z, G, Pick, B))
====
