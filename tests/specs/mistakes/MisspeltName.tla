---- MODULE MisspeltName ----
\* expect: invalid
VARIABLE counter
A == countre = 1  \* error: `countre` is not defined | did you mean `counter`?
B == countre = true  \* error: `true` is not defined | did you mean `TRUE`?
C == Later  \* error: `Later` is not defined | a name must be defined before it is used: move the definition up
Later == 1
Loop(n) == Loop(n)  \* error: `Loop` is not defined | to use `Loop` in its own definition, declare it first with `RECURSIVE`
====
