---- MODULE RecursiveLevels ----
\* `Ping` reaches the variable only through `Pong`, which is defined later.
\* expect: invariant, trace 3
EXTENDS Naturals
VARIABLE x
RECURSIVE Ping(_), Pong(_)
Ping(n) == Pong(n)
Early == Ping(2)
Pong(n) == IF n = 0 THEN x ELSE Ping(n - 1)
Init == x = 0
Next == x' = x + 1
Inv == Early < 2
====
