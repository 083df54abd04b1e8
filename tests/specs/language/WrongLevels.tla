---- MODULE WrongLevels ----
\* expect: invalid
VARIABLE x
Step == x' = x
After(e) == e'
A == Step'  \* error: only a state function can be primed, but this is an action
B == UNCHANGED Step  \* error: `UNCHANGED` needs a state function
C == []Step  \* error: `[]` is applied to an action that does not allow stuttering | write `[][A]_vars`
D == <>Step  \* error: `<>` is applied to an action that stuttering could satisfy
E == After(Step)  \* error: `After` primes this argument
F == ENABLED [](x = 1)  \* error: `ENABLED` needs an action, but this is a temporal formula
G == Step /\ [](x = 1)  \* error: an action is combined with a temporal formula
H == {<>(x = 1)}  \* error: a value is needed here
I == Step ~> (x = 1)  \* error: `~>` is applied to an action
ASSUME x = 1  \* error: an assumption must be about constants
====
