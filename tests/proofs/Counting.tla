---- MODULE Counting ----
EXTENDS Integers, FiniteSets, Sequences
CONSTANTS S, T, N, f, e
ASSUME IsFiniteSet(S) /\ N \in Nat

THEOREM Cardinality(1..N) = N OBVIOUS                                               \* proved
THEOREM Cardinality(0..N) = N OBVIOUS                                               \* unproved
THEOREM Cardinality(S \cup {e}) = Cardinality(S) + 1 OBVIOUS                        \* unproved
THEOREM e \notin S => Cardinality(S \cup {e}) = Cardinality(S) + 1 OBVIOUS          \* proved
THEOREM e \in S => Cardinality(S \ {e}) = Cardinality(S) - 1 OBVIOUS                \* proved
THEOREM T \subseteq S => Cardinality(T) <= Cardinality(S) OBVIOUS                   \* proved
THEOREM S \subseteq T => Cardinality(S) <= Cardinality(T) OBVIOUS                   \* unknown
THEOREM T \subseteq S /\ Cardinality(T) = Cardinality(S) => T = S OBVIOUS           \* proved
THEOREM Cardinality(S) = 0 <=> S = {} OBVIOUS                                       \* proved
THEOREM Cardinality(S) <= 1 => \A a, b \in S : a = b OBVIOUS                        \* proved
THEOREM Cardinality(S) <= 2 => \A a, b \in S : a = b OBVIOUS                        \* unproved
THEOREM Cardinality({f[x] : x \in S}) <= Cardinality(S) OBVIOUS                     \* proved
THEOREM Cardinality({f[x] : x \in S}) = Cardinality(S) OBVIOUS                      \* unproved
Red == {x \in S : f[x] = "red"}
Blue == {x \in S : f[x] = "blue"}
THEOREM Cardinality(Red) + Cardinality(Blue) <= Cardinality(S) BY DEF Red, Blue     \* proved
THEOREM Cardinality(Red) + Cardinality(Blue) = Cardinality(S) BY DEF Red, Blue      \* unproved

THEOREM \A s \in Seq(S) : s # <<>> => <<Head(s)>> \o Tail(s) = s OBVIOUS            \* proved
THEOREM \A s, t \in Seq(S) : s \o t = t \o s OBVIOUS                                \* unproved
THEOREM \A s \in Seq(S) : SubSeq(Append(s, e), 1, Len(s)) = s OBVIOUS               \* proved
THEOREM [i \in 1..N |-> i] \in Seq(Nat) /\ Len([i \in 1..N |-> i]) = N OBVIOUS      \* proved
THEOREM \A s \in Seq(Int) : SelectSeq(s, LAMBDA n : n >= 0) \in Seq(Nat) OBVIOUS    \* proved
====
