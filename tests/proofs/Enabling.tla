---- MODULE Enabling ----
Can(A) == ENABLED A
THEOREM Free == ASSUME NEW VARIABLE w PROVE w \in {0} => ENABLED (w' = 1)
====
