---- MODULE Steps ----
\* A step is derived from what it cites and what is in force, and from nothing else.
EXTENDS Integers, FiniteSets, TLAPS, NaturalsInduction, FiniteSetTheorems
CONSTANTS N, M
ASSUME Positive == N \in Nat /\ N > 0
ASSUME M \in Nat
\* says: M \in Nat
\* says: NatInduction (NaturalsInduction)
Two == 2
Even(n) == \E k \in Int : n = k + k

THEOREM M + 1 > 0 OBVIOUS                                   \* proved
THEOREM N + 1 > 1 OBVIOUS                                   \* unknown: `Positive` after BY
THEOREM N + 1 > 1 BY Positive                               \* proved
THEOREM M + 2 > 0 BY ONLY Positive                          \* unknown
THEOREM Two = 2 OBVIOUS                                     \* unknown: `Two` after DEF
THEOREM TRUE BY Nonsense                                    \* unknown: Nonsense
THEOREM 1 = 1 BY DEF Nonsense                               \* unknown: Nonsense
THEOREM N < 5 BY Positive                                   \* refuted: N = 5
THEOREM N < 50 BY Positive                                  \* unknown: N = 8
THEOREM 1 = 2 BY 1 = 2                                      \* refuted
THEOREM N # 0 BY N > 0, Positive                            \* unknown
THEOREM N # 0 BY Positive, N > 0                            \* proved

LEMMA Omitted == N # 99 OMITTED                             \* unknown: omitted
LEMMA Missing == N # 98                                     \* unknown: no proof
THEOREM Dependent == N \notin {98, 99} BY Omitted, Missing  \* unknown: rests on `Omitted`
THEOREM Further == N # 99 BY Dependent                      \* unknown: rests on `Dependent`
THEOREM N # 97                                              \* unknown
THEOREM Silently == N # 97 OBVIOUS                          \* unknown

THEOREM Even(2 * M) BY DEF Even                             \* proved
THEOREM InForce == Even(2 * M) \/ N = 0 OBVIOUS             \* proved

THEOREM Circular == N # 96                                  \* unknown
<1>1. N # 96 BY <1>1                                        \* unknown
<1>2. N # 95 BY <1>3                                        \* unknown: no step
<1>3. N # 95 BY <1>2                                        \* proved
<1> QED BY <1>1

THEOREM Scoped == N # 94                                    \* unknown
<1>1. ASSUME N = 0 PROVE N # 94
  <2>1. N = 0 OBVIOUS                                       \* unknown: `<1>1` after BY
  <2> QED BY <2>1
<1>2. N = 0 BY <2>1                                         \* unproved
<1>3. N # 94 BY <1>1                                        \* unknown
<1> QED BY <1>3

THEOREM Forms == \A a, b \in Nat : a < b => \E d \in Nat : a + d = b    \* proved
<1> TAKE a, b \in Nat
<1> HAVE a <= b
<1> DEFINE gap == b - a
<1>1. gap \in Nat OBVIOUS
<1>2. a + gap = b OBVIOUS
<1> HIDE DEF gap
<1> USE <1>1
<1> WITNESS gap \in Nat
<1> QED BY <1>2

THEOREM TakeFewer == \A a \in Nat : a < 90                  \* unknown
<1> TAKE a \in 0..5                                         \* unknown
<1> QED OBVIOUS                                             \* proved

THEOREM TakeUnbounded == \A a : a \in Nat                   \* unknown
<1> TAKE a \in Nat
<1> QED OBVIOUS                                             \* unknown

THEOREM HaveMore == N > 1 => N > 80                         \* unproved
<1> HAVE N > 80                                             \* unproved
<1> QED OBVIOUS

THEOREM WrongWitness == \E a \in Nat : a < 0                \* unproved
<1> WITNESS -1 \in Int                                      \* unproved
<1> QED OBVIOUS

THEOREM UseFalsehood == N = 70                              \* unproved
<1> USE N = 70                                              \* unproved
<1> QED OBVIOUS

THEOREM Chain == (M + 1) * 2 = M + M + 2                    \* proved
<1>1. (M + 1) * 2 = M * 2 + 2 OBVIOUS
<1>2. @ = M + M + 2 OBVIOUS
<1> QED BY <1>1, <1>2

THEOREM Picked == ASSUME NEW n \in Int, Even(n) PROVE Even(n + 2)       \* proved
<1>1. PICK k \in Int : n = k + k BY DEF Even
<1>2. SUFFICES n + 2 = (k + 1) + (k + 1) BY DEF Even
<1> QED BY <1>1

THEOREM Induction == ASSUME NEW f \in [Nat -> Nat], f[0] = 0, \A n \in Nat : f[n + 1] = f[n] + 2   \* proved
                     PROVE \A n \in Nat : f[n] = 2 * n
BY NatInduction

THEOREM NoBase == ASSUME NEW f \in [Nat -> Nat], \A n \in Nat : f[n + 1] = f[n] + 2                \* unknown
                  PROVE \A n \in Nat : f[n] = 2 * n
BY NatInduction

THEOREM Greatest == ASSUME NEW S, IsFiniteSet(S), S \subseteq Nat                                  \* proved
                    PROVE \E bound \in Nat : \A n \in S : n <= bound
<1> DEFINE P(T) == T \subseteq Nat => \E bound \in Nat : \A n \in T : n <= bound
<1>1. P({}) OBVIOUS
<1>2. ASSUME NEW T, NEW e, P(T), T \cup {e} \subseteq Nat PROVE P(T \cup {e})
  <2>1. PICK bound \in Nat : \A n \in T : n <= bound BY <1>2
  <2>2. bound + e \in Nat /\ \A n \in T \cup {e} : n <= bound + e BY <1>2, <2>1
  <2> HAVE TRUE
  <2> USE <2>2
  <2> WITNESS bound + e
  <2> QED OBVIOUS
<1>3. ASSUME NEW T, NEW e, P(T) PROVE P(T \cup {e}) BY <1>2, <1>3
<1> HIDE DEF P
<1>4. P(S) BY <1>1, <1>3, FS_Induction
<1> QED BY <1>4 DEF P

THEOREM OwnParts == 1 < 2 /\ 2 < 3                                      \* proved
<1>1. OwnParts!1 OBVIOUS
<1>2. OwnParts!2 OBVIOUS
<1> QED BY <1>1, <1>2

THEOREM OwnClaim == \A n \in Nat : Even(n) BY OwnClaim                  \* unknown
THEOREM Roundabout == \A n \in Nat : Even(n) BY Roundabout /\ TRUE      \* unproved
====
