---- MODULE VariablesAsArguments ----
\* An operator primes, assigns and keeps the variables that it is given.
\* expect: ok, distinct 6, depth 4
EXTENDS Naturals
VARIABLES x, y
Set(v, e) == v' = e
Keep(v) == UNCHANGED v
Start(v) == v \in {0}
Both(A, B) == A /\ B
Sum == x + y
Init == Start(x) /\ Start(y)
Next == \/ Both(Set(x, (x + 1) % 3), Keep(y))
        \/ Set(y, 1 - y) /\ x' \in 0..2 /\ Sum' = Sum + y' - y
====
