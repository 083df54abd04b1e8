---- MODULE Recursion ----
\* A recursive definition need not have a solution, so it must never give an equation for free.
EXTENDS Integers, Bitwise

RECURSIVE f, g, h
f[n \in Nat] == g[n] + 1
g[n \in Nat] == IF f[n] \in Nat THEN f[n] ELSE 0
Above(n) == IF h[n] \in Nat THEN h[n] + 1 ELSE 0
h[n \in Nat] == Above(n)
own[n \in Nat] == LET before == own[n - 1] IN IF n = 0 THEN 0 ELSE before

THEOREM f = [n \in Nat |-> g[n] + 1] BY DEF f                                           \* unknown
THEOREM h = [n \in Nat |-> Above(n)] BY DEF h                                           \* unknown
THEOREM own = CHOOSE s : s = [n \in Nat |-> IF n = 0 THEN 0 ELSE s[n - 1]] BY DEF own   \* proved

\* The library's definition is not the one that suits the checker's 32 bits.
THEOREM \A n \in Nat : shiftR(n, 31) = 0 BY DEF shiftR                                  \* unknown
THEOREM shiftR(12, 2) = 3 BY DEF shiftR                                                 \* proved
====
