---- MODULE Doubling ----
\* A formula that is small only while its parts are shared is refused, since writing it out would never end.
EXTENDS Naturals
CONSTANT K
Twice(n) == n + n
Times16(n) == Twice(Twice(Twice(Twice(n))))
Times65536(n) == Times16(Times16(Times16(Times16(n))))
USE DEF Twice, Times16, Times65536

THEOREM K \in Nat => Times16(K) = 16 * K OBVIOUS                \* proved
THEOREM Times65536(Times65536(Times65536(K))) = 0 OBVIOUS       \* unknown: too large
====
