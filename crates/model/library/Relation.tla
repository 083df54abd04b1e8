---- MODULE Relation ----
EXTENDS Naturals, FiniteSets
LOCAL INSTANCE Primitives

\* A relation is a Boolean function on pairs. The operators named ...Under take an operator instead.
IsReflexiveUnder(op(_, _), S) == \A a \in S : op(a, a)
IsIrreflexiveUnder(op(_, _), S) == ~\E a \in S : op(a, a)
IsSymmetricUnder(op(_, _), S) == \A a, b \in S : op(a, b) => op(b, a)
IsAntiSymmetricUnder(op(_, _), S) == ~\E a, b \in S : op(a, b) /\ op(b, a) /\ a # b
IsAsymmetricUnder(op(_, _), S) == ~\E a, b \in S : op(a, b) /\ op(b, a)
IsTransitiveUnder(op(_, _), S) == \A a, b \in S : op(a, b) => \A c \in S : op(b, c) => op(a, c)
IsStrictlyPartiallyOrderedUnder(op(_, _), S) == IsIrreflexiveUnder(op, S) /\ IsTransitiveUnder(op, S)
IsPartiallyOrderedUnder(op(_, _), S) ==
  IsReflexiveUnder(op, S) /\ IsAntiSymmetricUnder(op, S) /\ IsTransitiveUnder(op, S)

LOCAL AllComparable(op(_, _), S) == \A a \in S : \A b \in S \ {a} : op(a, b) \/ op(b, a)

IsStrictlyTotallyOrderedUnder(op(_, _), S) == IsStrictlyPartiallyOrderedUnder(op, S) /\ AllComparable(op, S)
IsTotallyOrderedUnder(op(_, _), S) == IsPartiallyOrderedUnder(op, S) /\ AllComparable(op, S)

IsReflexive(R, S) == IsReflexiveUnder(LAMBDA a, b : R[a, b], S)
IsIrreflexive(R, S) == IsIrreflexiveUnder(LAMBDA a, b : R[a, b], S)
IsSymmetric(R, S) == IsSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAntiSymmetric(R, S) == IsAntiSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAsymmetric(R, S) == IsAsymmetricUnder(LAMBDA a, b : R[a, b], S)
IsTransitive(R, S) == IsTransitiveUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyPartiallyOrdered(R, S) == IsStrictlyPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsPartiallyOrdered(R, S) == IsPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyTotallyOrdered(R, S) == IsStrictlyTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsTotallyOrdered(R, S) == IsTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)

\* Warshall's algorithm.
TransitiveClosure(R, S) ==
  FoldLeft(LAMBDA C, via : [a, b \in S |-> C[a, b] \/ (C[a, via] /\ C[via, b])],
           [a, b \in S |-> R[a, b]], SetToSeq(S))
ReflexiveTransitiveClosure(R, S) == TransitiveClosure([a, b \in S |-> a = b \/ R[a, b]], S)
IsConnected(R, S) == LET C == ReflexiveTransitiveClosure(R, S) IN \A a, b \in S : C[a, b]
====
