---- MODULE ModuleOverride ----
\* expect: ok, distinct 3
EXTENDS Naturals
VARIABLE x
I == INSTANCE Ballots WITH b <- x
Few == 0..2
Init == I!Init
Next == UNCHANGED x
====
