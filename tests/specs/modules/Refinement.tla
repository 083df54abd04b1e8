---- MODULE Refinement ----
EXTENDS Naturals
VARIABLES high, low
Init == high = 0 /\ low = 0
Next == low' = 1 - low /\ high' = IF low = 1 THEN 1 - high ELSE high
Unfair == Init /\ [][Next]_<<high, low>>
Spec == Unfair /\ WF_<<high, low>>(Next)
Succ(k) == k + 1
Four == INSTANCE Counter WITH n <- 2 * high + low, Limit <- 3, Step <- Succ
Five == INSTANCE Counter WITH n <- 2 * high + low, Limit <- 4, Step <- Succ
CountsFour == Four!Spec
CountsFive == Five!Spec
====
