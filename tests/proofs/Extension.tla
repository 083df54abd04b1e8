---- MODULE Extension ----
EXTENDS Positive
\* says: NotZero (Positive)
THEOREM Trusting == K \notin {0} BY NotZero     \* proved
THEOREM Unnamed == K = 17 OBVIOUS               \* unproved
====
