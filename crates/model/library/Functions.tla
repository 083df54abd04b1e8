---- MODULE Functions ----
EXTENDS Integers, Folds
LOCAL INSTANCE FiniteSets
LOCAL INSTANCE Primitives

Restrict(f, S) == [x \in S |-> f[x]]
RestrictDomain(f, Test(_)) == Restrict(f, {x \in DOMAIN f : Test(x)})
RestrictValues(f, Test(_)) == Restrict(f, {x \in DOMAIN f : Test(f[x])})
IsRestriction(narrow, wide) == \A x \in DOMAIN narrow : x \in DOMAIN wide /\ narrow[x] = wide[x]
Range(f) == {f[x] : x \in DOMAIN f}
Pointwise(f, g, op(_, _)) == [x \in DOMAIN f |-> op(f[x], g[x])]
Inverse(f, S, T) ==
  LET reached == Range(f) IN [y \in T |-> CHOOSE x \in S : IF y \in reached THEN f[x] = y ELSE TRUE]
AntiFunction(f) == [y \in Range(f) |-> CHOOSE x \in DOMAIN f : f[x] = y]

IsInjective(f) == Cardinality(Range(f)) = Cardinality(DOMAIN f)
Injection(S, T) == {f \in [S -> T] : IsInjective(f)}
Surjection(S, T) == {f \in [S -> T] : T \subseteq Range(f)}
Bijection(S, T) == {f \in [S -> T] : IsInjective(f) /\ T \subseteq Range(f)}
ExistsInjection(S, T) == Cardinality(S) <= Cardinality(T)
ExistsSurjection(S, T) == IF T = {} THEN S = {} ELSE Cardinality(S) >= Cardinality(T)
ExistsBijection(S, T) == Cardinality(S) = Cardinality(T)

FoldFunctionOnSet(op(_, _), base, f, keys) ==
  FoldLeft(LAMBDA folded, x : op(f[x], folded), base, SetToSeq(keys))
FoldFunction(op(_, _), base, f) == FoldFunctionOnSet(op, base, f, DOMAIN f)
SumFunctionOnSet(f, keys) == FoldLeft(LAMBDA sum, x : sum + f[x], 0, SetToSeq(keys))
SumFunction(f) == SumFunctionOnSet(f, DOMAIN f)
====
