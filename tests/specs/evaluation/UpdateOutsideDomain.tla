---- MODULE UpdateOutsideDomain ----
\* expect: ok, distinct 2
EXTENDS Integers
VARIABLE s
Init == s = <<0, 0>>
Next == \E i \in -1..1 : s' = [s EXCEPT ![i] = 1]
====
