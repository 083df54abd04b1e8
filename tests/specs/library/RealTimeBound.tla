---- MODULE RealTimeBound ----
\* expect: error
\* says: `RTBound` is not supported
EXTENDS RealTime
Init == now = 0
Next == now' = now /\ RTBound(now' = now, now, 1, 2)
====
