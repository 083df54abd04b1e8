---- MODULE RelationOperators ----
\* expect: ok
EXTENDS Naturals, Relation
S == 1..3
Table(op(_, _)) == [a, b \in S |-> op(a, b)]
Less == Table(<)
AtMost == Table(<=)
Step == Table(LAMBDA a, b : b = a + 1)
Divides(a, b) == b % a = 0
ASSUME IsReflexive(AtMost, S) /\ ~IsReflexive(Less, S) /\ IsReflexiveUnder(=, S)
ASSUME IsIrreflexive(Less, S) /\ ~IsIrreflexive(AtMost, S) /\ IsIrreflexiveUnder(#, S)
ASSUME IsSymmetric(Table(#), S) /\ ~IsSymmetricUnder(<, S)
ASSUME IsAntiSymmetric(AtMost, S) /\ ~IsAntiSymmetricUnder(#, S)
ASSUME IsAsymmetric(Less, S) /\ ~IsAsymmetricUnder(<=, S)
ASSUME IsTransitive(Less, S) /\ ~IsTransitive(Step, S) /\ ~IsTransitiveUnder(#, S)
ASSUME IsStrictlyPartiallyOrdered(Less, S) /\ ~IsStrictlyPartiallyOrderedUnder(<=, S)
ASSUME IsPartiallyOrdered(AtMost, S) /\ IsPartiallyOrderedUnder(Divides, S)
ASSUME IsStrictlyTotallyOrdered(Less, S) /\ ~IsStrictlyTotallyOrderedUnder(LAMBDA a, b : FALSE, S)
ASSUME IsTotallyOrdered(AtMost, S) /\ ~IsTotallyOrderedUnder(Divides, S)
ASSUME TransitiveClosure(Step, S) = Less /\ ReflexiveTransitiveClosure(Step, S) = AtMost
ASSUME ~IsConnected(Step, S) /\ IsConnected(Table(LAMBDA a, b : b = (a % 3) + 1), S)
====
