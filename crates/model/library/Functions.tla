---- MODULE Functions ----
EXTENDS Integers, Folds
LOCAL INSTANCE FiniteSets
LOCAL INSTANCE Primitives

Restrict(f, S) == [x \in S |-> f[x]]
RestrictDomain(f, Test(_)) == Restrict(f, {x \in DOMAIN f : Test(x)})
RestrictValues(f, Test(_)) == Restrict(f, {x \in DOMAIN f : Test(f[x])})
IsRestriction(narrow, wide) == DOMAIN narrow \subseteq DOMAIN wide /\ \A x \in DOMAIN narrow : narrow[x] = wide[x]
Range(f) == {f[x] : x \in DOMAIN f}
Pointwise(f, g, op(_, _)) == [x \in DOMAIN f |-> op(f[x], g[x])]
Inverse(f, S, T) ==
  LET reached == Range(f) IN [y \in T |-> CHOOSE x \in S : IF y \in reached THEN f[x] = y ELSE TRUE]
AntiFunction(f) == Inverse(f, DOMAIN f, Range(f))

IsInjective(f) == Computed(\A x, y \in DOMAIN f : f[x] = f[y] => x = y, Cardinality(Range(f)) = Cardinality(DOMAIN f))
Injection(S, T) == {f \in [S -> T] : IsInjective(f)}
Surjection(S, T) == {f \in [S -> T] : \A y \in T : \E x \in S : f[x] = y}
Bijection(S, T) == Computed(Injection(S, T) \cap Surjection(S, T),
  {f \in [S -> T] : IsInjective(f) /\ T \subseteq Range(f)})
ExistsInjection(S, T) == Computed(Injection(S, T) # {}, Cardinality(S) <= Cardinality(T))
ExistsSurjection(S, T) == Computed(Surjection(S, T) # {}, IF T = {} THEN S = {} ELSE Cardinality(S) >= Cardinality(T))
ExistsBijection(S, T) == Computed(Bijection(S, T) # {}, Cardinality(S) = Cardinality(T))

\* As in TLC, f must be a function even if there are no keys.
FoldFunctionOnSet(op(_, _), base, f, keys) == Computed(
  MapThenFoldSet(op, base, LAMBDA x : f[x], LAMBDA S : CHOOSE x \in S : TRUE, keys),
  IF keys = {} /\ KindOf(DOMAIN f) = "set" THEN base
  ELSE FoldLeft(LAMBDA folded, x : op(f[x], folded), base, SetToSeq(keys)))
FoldFunction(op(_, _), base, f) == Computed(FoldFunctionOnSet(op, base, f, DOMAIN f),
  FoldLeft(LAMBDA folded, x : op(f[x], folded), base, SetToSeq(DOMAIN f)))
SumFunctionOnSet(f, keys) == FoldFunctionOnSet(+, 0, f, keys)
SumFunction(f) == Computed(SumFunctionOnSet(f, DOMAIN f), FoldFunction(+, 0, f))
====
