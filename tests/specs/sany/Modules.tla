---- MODULE Modules ----
\* expect: ok
EXTENDS Naturals, FiniteSetsExt
VARIABLE x
Init == x = 0
Next == x' = x
Max(a, b) == a  \* warning: `Max` hides a definition of the module `FiniteSetsExt`
---- MODULE Naturals ----  \* warning: there is already a module `Naturals`
====
---- MODULE Unused ----
Broken == Missing  \* warning: `Missing` is not defined
====
---- MODULE Priming ----
CONSTANT c
Same == c' = c
====
---- MODULE Stateful ----
CONSTANT F(_)
VARIABLE y
ASSUME y  \* warning: this assumption is not a constant
====
---- MODULE Plain ----
CONSTANT F(_)
====
A == INSTANCE Priming WITH c <- x  \* warning: what stands for the constant `c` is not a constant
B == INSTANCE Stateful WITH y <- x, F <- LAMBDA a : a + x  \* warning: the constant `F` is not a constant
C == INSTANCE Plain WITH F <- LAMBDA a : ENABLED a  \* warning: is not a Leibniz operator
RECURSIVE Late
ASSUME TRUE  \* warning: an assumption stands between `RECURSIVE Late` and its definition
THEOREM TRUE  \* warning: a theorem stands between
Late == 1
====
