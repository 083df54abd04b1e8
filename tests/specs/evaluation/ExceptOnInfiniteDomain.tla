---- MODULE ExceptOnInfiniteDomain ----
\* expect: ok
EXTENDS Naturals
Double == [n \in Nat |-> 2 * n]
Changed == [Double EXCEPT ![2] = @ + 5, ![3] = 0, ![2] = @ + 1]
ASSUME Changed[1] = 2 /\ Changed[2] = 10 /\ Changed[3] = 0 /\ Double[2] = 4
====
