---- MODULE NamedInstances ----
\* The assumptions of an instantiated module are not checked.
\* expect: ok, distinct 9, depth 5
EXTENDS Naturals
VARIABLES a, b
Twice(k) == k + 2
A == INSTANCE Counter WITH n <- a, Limit <- 2, Step <- LAMBDA k : k + 1
B == INSTANCE Counter WITH n <- b, Limit <- 1 + 3, Step <- Twice
Init == A!Init /\ B!Init
Next == (A!Next /\ UNCHANGED b) \/ (B!Next /\ UNCHANGED a)
Inv == A!Room = 2 - a /\ (B!CanGrow <=> b < 4) /\ ~A!Positive
====
