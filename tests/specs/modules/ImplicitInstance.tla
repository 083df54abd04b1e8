---- MODULE ImplicitInstance ----
\* expect: ok, distinct 4, depth 4
EXTENDS Naturals
VARIABLE n
Limit == 3
Step(k) == k + 1
INSTANCE Counter
====
