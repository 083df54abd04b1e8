---- MODULE EnabledArgument ----
\* An action passed to an operator that only asks whether it is enabled leaves a state predicate.
\* expect: invariant, trace 3
EXTENDS Naturals
VARIABLE x
Can(A) == ENABLED A
Init == x = 0
Next == x < 2 /\ x' = x + 1
Inv == Can(Next)
====
