---- MODULE DeepRecursion ----
\* expect: ok, distinct 2
EXTENDS Naturals
VARIABLE n
RECURSIVE Sum(_, _)
Sum(k, total) == IF k = 0 THEN total ELSE Sum(k - 1, total + k)
count[k \in Nat] == IF k = 0 THEN 0 ELSE count[k - 1] + 1
Init == n = 1000
Next == Sum(n, 0) > 500000 /\ count[n] = n /\ n' = 1001
====
