---- MODULE Inline ----
\* expect: invariant, violated Small, trace 3
EXTENDS Naturals
CONSTANT Limit
VARIABLE n
Init == n = 0
Next == n' = (n + 1) % 5
Small == n < Limit
====
---- CONFIG Another ----
CONSTANT Limit = 9
====
---- CONFIG Inline ----
CONSTANT Limit = 2
INVARIANT Small
====
Text after the end is ignored.
