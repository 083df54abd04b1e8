---- MODULE CachedCalls ----
\* expect: ok, distinct 3
EXTENDS Integers, TLC, TLCExt
VARIABLE x
Counted(n) == TLCCache(IF TLCSet(1, TLCGet(1) + 1) THEN n * n ELSE 0, n)
ASSUME TLCSet(1, 0)
ASSUME Counted(2) = 4 /\ Counted(3) = 9 /\ Counted(2) = 4
ASSUME TLCGet(1) = 2
ASSUME TLCCache(TLCGet(1), "same") # TLCCache(TLCGet(1) + 1, "same")
Init == x = 0
Next == x' = (x + 1) % 3 /\ Assert(TLCCache(x + TLCGet(1), "key") = x + 2, "a stale value")
====
