---- MODULE WrongSubstitutions ----
\* expect: invalid
EXTENDS Naturals
VARIABLE x
Id(k) == k
A == INSTANCE Counter WITH Limit <- 1, Step <- Id  \* error: nothing here stands for the variable `n` of `Counter`
B == INSTANCE Counter WITH n <- x, Limit <- 1, Step <- Id, Limits <- 2  \* error: `Counter` has no constant or variable `Limits` | did you mean `Limit`?
C == INSTANCE Counter WITH n <- x, Limit <- 1, Step <- 3  \* error: an operator with 1 parameter is needed here
D == INSTANCE Counter WITH n <- x, Limit <- 1, Step <- Id
E == D!Rooom  \* error: the instance `D` has no definition `Rooom` | did you mean `Room`?
F == D!n  \* error: the instance `D` has no definition `n`
G == D  \* error: an instance has no value of its own
====
