---- MODULE Leibniz ----
\* An operator that looks at another state sees more of an argument than its present value.
EXTENDS Integers
VARIABLES x, y

Same(a, b) == a' = b'
OfX(F(_)) == F(x)
OfBoth(F(_, _)) == F(x, y)
Then(A) == A \cdot (x' = 0 /\ y' = 0)

THEOREM x = y => (Same(x, x) <=> Same(x, y)) OBVIOUS                                    \* unknown
THEOREM Same(x, x) BY DEF Same                                                          \* proved
THEOREM x = y => OfBoth(LAMBDA a, b : a' = b') BY DEF OfBoth                            \* unknown
THEOREM x = y => OfBoth(LAMBDA a, b : a = b) BY DEF OfBoth                              \* proved
THEOREM OfX(LAMBDA v : v' = v) <=> OfX(LAMBDA v : TRUE) OBVIOUS                         \* unknown
THEOREM OfX(LAMBDA v : TRUE) => OfX(LAMBDA v : v' = v) BY DEF OfX                       \* unknown
THEOREM y' = x => OfX(LAMBDA v : y' = v) BY DEF OfX                                     \* proved
THEOREM x' = 0 => (Then(x' = 1) <=> Then(x' = 1 /\ x' = 2)) OBVIOUS                     \* unknown
THEOREM ~((ENABLED (x' = 1) /\ x' = 0) \cdot (x' = x)) OBVIOUS                          \* unknown

\* One operator of a scheme cannot become temporal while another, under it, becomes a variable.
LEMMA Congruence == ASSUME NEW P(_), NEW Q(_), \E a : P(a), Q(0) = Q(1), P(Q(0))        \* proved
                    PROVE P(Q(1))
OBVIOUS
Pick(n) == IF n = 0 THEN x ELSE y
THEOREM ASSUME \E a : [](a = x), Pick(0) = Pick(1), [](Pick(0) = x)                     \* unknown
        PROVE [](Pick(1) = x)
BY Congruence
====
