---- MODULE Positive ----
EXTENDS Naturals
CONSTANT K
VARIABLES u, v
ASSUME IsPositive == K \in Nat /\ K > 0
THEOREM NotZero == K # 0
Apart == ENABLED (u' = 0 /\ v' = 1)
THEOREM CanPart == Apart
THEOREM K = 17
====
