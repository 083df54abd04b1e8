---- MODULE Instances ----
\* A theorem holds in an instance only where the instantiated module's assumptions do.
EXTENDS Naturals
VARIABLE x
One == INSTANCE Positive WITH K <- 1, u <- x, v <- x
Zero == INSTANCE Positive WITH K <- 0, u <- x, v <- x
Any(n) == INSTANCE Positive WITH K <- n, u <- x, v <- x
\* says: One!CanPart (Positive)

THEOREM FALSE BY Zero!NotZero                                   \* unproved
THEOREM FALSE BY Zero!IsPositive                                \* unproved
THEOREM FALSE BY Any(0)!NotZero                                 \* unproved
THEOREM One!IsPositive OBVIOUS                                  \* proved
THEOREM One!Apart BY One!CanPart                                \* proved
THEOREM Zero!Apart BY Zero!CanPart                              \* unknown
THEOREM ASSUME NEW n \in 1..9 PROVE Any(n)!Apart BY Any(n)!CanPart   \* proved

\* An assumption below a theorem is a condition of it too.
Last(n) == INSTANCE AssumesLast WITH K <- n
THEOREM FALSE BY Last(0)!NotZero                                \* unproved
THEOREM FALSE BY Last(0)!Sub!IsNotZero                          \* unproved
THEOREM Last(1)!NotZero BY Last(1)!NotZero                      \* proved

\* ENABLED binds the instantiated module's variables, so this is no contradiction.
THEOREM One!Apart BY DEF One!Apart                              \* proved
THEOREM FALSE BY One!CanPart DEF One!Apart                      \* unproved
====
