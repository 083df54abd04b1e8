---- MODULE Unspecified ----
\* TLA+ leaves many values open, and nothing may be proved of those. Each comes with a true twin.
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANTS a, b, S, f

THEOREM [x \in {1} |-> 0][2] = 0 OBVIOUS                                    \* unproved
THEOREM [x \in {1} |-> 0][1] = 0 OBVIOUS                                    \* proved
THEOREM [f EXCEPT ![1] = 2][1] = 2 OBVIOUS                                  \* unproved
THEOREM 1 \in DOMAIN f => [f EXCEPT ![1] = 2][1] = 2 OBVIOUS                \* proved
THEOREM [f EXCEPT ![1] = 2][3] = f[3] OBVIOUS                               \* unproved
THEOREM f = [x \in DOMAIN f |-> f[x]] OBVIOUS                               \* unproved
THEOREM f \in [S -> Nat] => f = [x \in DOMAIN f |-> f[x]] OBVIOUS           \* proved
THEOREM DOMAIN a = {} /\ DOMAIN b = {} => a = b OBVIOUS                     \* unproved
THEOREM a + b = b + a OBVIOUS                                               \* unproved
THEOREM a - a = 0 OBVIOUS                                                   \* unproved
THEOREM a < b \/ b <= a OBVIOUS                                             \* unproved
THEOREM a < b => a # b OBVIOUS                                              \* proved
THEOREM a < 3 => a \in Int OBVIOUS                                          \* unproved
THEOREM (a <= b) \in BOOLEAN OBVIOUS                                        \* unproved
THEOREM a \in 1..b => a \in Nat OBVIOUS                                     \* proved
THEOREM 5 % 0 \in Int OBVIOUS                                               \* unproved
THEOREM 5 % (-2) = 1 OBVIOUS                                                \* unproved
THEOREM (-5) % 2 = 1 /\ (-5) \div 2 = -3 OBVIOUS                            \* proved
THEOREM 0 ^ 0 = 1 OBVIOUS                                                   \* unproved
THEOREM 1 # "one" OBVIOUS                                                   \* unknown
THEOREM "one" # "two" OBVIOUS                                               \* proved
THEOREM TRUE \notin Nat OBVIOUS                                             \* unproved
THEOREM (~~a) = a OBVIOUS                                                   \* unproved
THEOREM a \in BOOLEAN => (~~a) = a OBVIOUS                                  \* proved
THEOREM (a /\ TRUE) = a OBVIOUS                                             \* unproved
THEOREM a = TRUE \/ a = FALSE OBVIOUS                                       \* unproved
THEOREM Tail(<<>>) = <<>> OBVIOUS                                           \* unproved
THEOREM Head(<<>>) \in {} OBVIOUS                                           \* unproved
THEOREM Len(a) \in Nat OBVIOUS                                              \* unproved
THEOREM a \in Seq(S) => Len(Append(a, b)) = Len(a) + 1 OBVIOUS              \* proved
THEOREM Append(a, b)[Len(a) + 1] = b OBVIOUS                                \* unproved
THEOREM Cardinality(S) \in Nat OBVIOUS                                      \* unproved
THEOREM Cardinality({x \in S : FALSE}) = 1 OBVIOUS                          \* unproved
THEOREM IsFiniteSet(Nat) OBVIOUS                                            \* unproved
THEOREM Cardinality({a, b}) = 2 OBVIOUS                                     \* unproved
THEOREM a # b => Cardinality({a, b}) = 2 OBVIOUS                            \* proved
THEOREM (CASE TRUE -> 1 [] TRUE -> 2) = 1 OBVIOUS                           \* unknown
THEOREM (CASE a = a -> 1 [] b = b -> 2) \in {1, 2} OBVIOUS                  \* proved
THEOREM CASE a = 1 -> TRUE OBVIOUS                                          \* unproved
THEOREM CASE a = 1 -> TRUE [] a = 1 -> FALSE [] OTHER -> TRUE OBVIOUS       \* unproved
THEOREM (CHOOSE x \in {1, 2} : TRUE) = 1 OBVIOUS                            \* unknown
THEOREM (CHOOSE x \in {1, 2} : TRUE) = (CHOOSE y \in {2, 1} : TRUE) OBVIOUS \* proved
THEOREM (CHOOSE x : x \notin S) \notin S OBVIOUS                            \* proved
THEOREM LET c == CHOOSE x : x \notin {x} IN c \notin {c} OBVIOUS            \* unproved
THEOREM Assert(FALSE, "no") OBVIOUS                                         \* unproved
THEOREM ~Assert(FALSE, "no") OBVIOUS                                        \* unproved
THEOREM RandomElement({1, 2}) = RandomElement({1, 2}) OBVIOUS               \* unproved
THEOREM {x : <<x, y>> \in {5}} # {} OBVIOUS                                 \* unproved
THEOREM \E x : \A y : y \in x OBVIOUS                                       \* unproved
THEOREM [{} -> {}] = {} OBVIOUS                                             \* unproved
THEOREM <<>> \in [{} -> {}] /\ <<>> \in Seq({}) OBVIOUS                     \* proved

g[n \in Nat] == g[n] + 1
THEOREM g[0] = g[0] + 1 BY DEF g                                            \* unproved
RECURSIVE Liar(_)
Liar(n) == ~Liar(n)
THEOREM FALSE BY DEF Liar                                                   \* unproved
THEOREM Liar(1) = ~Liar(1) BY DEF Liar                                      \* unknown: recursive
====
