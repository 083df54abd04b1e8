---- MODULE SetTwice ----
\* expect: ok
CONSTANTS M, N
Two == 2
ASSUME M = 2 /\ N = 2
====
