---- MODULE Parting ----
EXTENDS Enabling
VARIABLES u, v
Possible(A) == ENABLED A
Apply(F(_), A) == F(A)
Directly == ENABLED (u' = TRUE /\ v' = FALSE)
ByOwnOperator == Possible(u' # v')
ByExtendedOperator == Can(u' # v')
ByLambda == Apply(LAMBDA A : ENABLED A, u' # v')
---- MODULE Inner ----
VARIABLE w
Apart == ENABLED (u' # v')
====
Sub == INSTANCE Inner WITH w <- u
---- MODULE Bare ----
Apart == ENABLED (u' # v')
====
Plain == INSTANCE Bare
====
