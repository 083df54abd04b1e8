---- MODULE Levels ----
\* Equal values cannot be exchanged under a prime, an ENABLED or a temporal operator.
EXTENDS Integers, TLAPS
VARIABLES x, y
CONSTANT c

Stays(v) == v' = v
Double(v) == 2 * v
Send(m) == y' = m
Apply(F(_), v) == F(v)
Zero == x = 0
Step == x' = x + 1 /\ y' = y

THEOREM x = y => x' = y' OBVIOUS                                        \* unproved
THEOREM x = y => (Stays(x) <=> Stays(y)) OBVIOUS                        \* unproved
THEOREM x = y => Double(x) = Double(y) OBVIOUS                          \* proved
THEOREM x = c => (Send(x) <=> Send(c)) OBVIOUS                          \* proved
THEOREM (\A v : Stays(v)) => Stays(x) OBVIOUS                           \* unproved
THEOREM (\A v : Stays(v)) => Stays(x) BY DEF Stays                      \* unproved
THEOREM Apply(Stays, x) BY DEF Apply, Stays                             \* unproved
THEOREM Apply(LAMBDA v : v' = v, x) BY DEF Apply                        \* unproved
THEOREM x = y => (Apply(Stays, x) <=> Apply(Stays, y)) OBVIOUS          \* unproved
THEOREM x = y => (Apply(Stays, x) <=> Apply(Stays, y)) BY DEF Stays     \* unproved
THEOREM c = 0 => c' = 0 OBVIOUS                                         \* proved
THEOREM Zero => Zero' OBVIOUS                                           \* unproved
THEOREM \E v \in {x} : v' = x OBVIOUS                                   \* proved
THEOREM \A v \in {x} : v' = x' OBVIOUS                                  \* unproved
THEOREM x = 0 => ([](x = 0) <=> [](0 = 0)) OBVIOUS                      \* unproved
THEOREM \A v : v = x => [](v = x) OBVIOUS                               \* unproved
THEOREM x = y /\ [](x = 0) => [](y = 0) OBVIOUS                         \* unproved
THEOREM c = 0 /\ [](x = c) => [](x = 0) OBVIOUS                         \* proved
THEOREM (\A v \in x : [](v = y)) => [](\A v \in x : v = y) OBVIOUS      \* unproved
THEOREM (\A v \in c : [](v = y)) => [](\A v \in c : v = y) OBVIOUS      \* proved
THEOREM [](\E v \in c : v = y) => \E v \in c : [](v = y) OBVIOUS        \* unproved

THEOREM ENABLED Step OBVIOUS                                            \* unproved
THEOREM Auto == ENABLED Step BY AutoUSE                                 \* proved
THEOREM ENABLED Step BY DEF Step                                        \* proved
THEOREM ENABLED (x' = 0 /\ x' = 1) OBVIOUS                              \* unproved
THEOREM ENABLED (x' = 0 /\ Zero') => Zero' OBVIOUS                      \* unproved
THEOREM x' = 1 => ~ENABLED (x' = 0) OBVIOUS                             \* unproved
THEOREM (ENABLED (x > 0 /\ x' = 0))' <=> x' > 0 OBVIOUS                 \* proved
THEOREM (ENABLED (x > 0 /\ x' = 0))' <=> x > 0 OBVIOUS                  \* unproved
THEOREM x \in Nat => ENABLED <<Step>>_x BY DEF Step                     \* proved
THEOREM ENABLED <<Step>>_y BY DEF Step                                  \* unproved
THEOREM x \in Nat /\ (Step \cdot Step) => x' = x + 2 BY DEF Step        \* proved
THEOREM x \in Nat /\ (Step \cdot Step) => x' = x + 1 BY DEF Step        \* unproved

LEMMA ConstantStays == ASSUME NEW v PROVE v' = v OBVIOUS                \* proved
THEOREM x' = x BY ConstantStays                                         \* unproved
LEMMA Rigid == ASSUME NEW P(_), P(0) PROVE []P(0) OBVIOUS               \* proved
Equal(n) == x = n
THEOREM Equal(0) => []Equal(0) BY Rigid                                 \* unproved
THEOREM ASSUME NEW VARIABLE v PROVE v' = v OBVIOUS                      \* unproved
THEOREM ASSUME STATE P, P PROVE P' OBVIOUS                              \* unproved
THEOREM ASSUME ACTION A(_), A(0), x = 0 PROVE A(x) OBVIOUS              \* unproved
LEMMA Moves == ASSUME STATE P, P, UNCHANGED P PROVE P' OBVIOUS          \* proved
THEOREM Zero /\ UNCHANGED Zero => Zero' BY Moves                        \* proved
LEMMA Free == ASSUME NEW VARIABLE v PROVE ENABLED (v' = 1) OBVIOUS      \* unknown
====
