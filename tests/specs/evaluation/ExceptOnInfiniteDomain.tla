---- MODULE ExceptOnInfiniteDomain ----
\* expect: error
EXTENDS Naturals
ASSUME [[n \in Nat |-> n] EXCEPT ![2] = 9][2] = 9  \* error: EXCEPT is not supported on a function whose domain cannot be listed
====
