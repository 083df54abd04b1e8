---- MODULE Substitution ----
\* Substitution in an instance does not commute with ENABLED, nor with a prime over a constant.
EXTENDS Enabling
VARIABLE x

\* All these formulas are true, though `x' # x'` is not enabled.
I == INSTANCE Parting WITH u <- x, v <- x
THEOREM I!Directly BY DEF I!Directly                                                    \* proved
THEOREM ~I!ByOwnOperator BY DEF I!ByOwnOperator, I!Possible                             \* unknown: instance
THEOREM I!ByOwnOperator => I!Possible(FALSE) BY DEF I!ByOwnOperator                     \* unknown: instance
THEOREM ~I!ByExtendedOperator BY DEF I!ByExtendedOperator, I!Can                        \* unknown: instance
THEOREM ~I!ByLambda BY DEF I!ByLambda, I!Apply                                          \* unknown: instance
THEOREM ~I!Sub!Apart BY DEF I!Sub!Apart                                                 \* unknown
THEOREM ~I!Plain!Apart BY DEF I!Plain!Apart                                             \* unknown

Varying == INSTANCE Rigid WITH k <- x
Any(n) == INSTANCE Rigid WITH k <- n
THEOREM x' = x BY Varying!Stays                                                         \* unknown: constants by constants
THEOREM x' = x BY Any(x)!Stays                                                          \* unknown: constants by constants
THEOREM 1' = 1 BY Any(1)!Stays                                                          \* proved
THEOREM x \in {x} BY Varying!Member                                                     \* proved
THEOREM 0 \in {0} => ENABLED (0 = 1) BY Free                                            \* unknown
====
