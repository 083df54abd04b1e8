---- MODULE AssignedTwice ----
\* A second equation for a variable is a test.
\* expect: ok, distinct 2
EXTENDS Naturals
VARIABLE x
Init == x \in 0..5 /\ x = 0
Next == x' \in 0..5 /\ x' \in {0, 4, 9} /\ \A n \in {1, 2} : x' # n
====
