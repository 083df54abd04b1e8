---- MODULE GuardShortCircuits ----
\* TLC tries both disjuncts, and fails in `Head`.
\* expect: ok, distinct 2
EXTENDS Sequences
VARIABLE s
Init == s = <<>>
Next == (s = <<>> \/ Head(s) = 1) /\ s' = <<1>>
====
