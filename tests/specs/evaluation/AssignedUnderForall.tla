---- MODULE AssignedUnderForall ----
\* expect: ok, distinct 3
EXTENDS Naturals
VARIABLE x
Init == \A n \in {0} : x = n
Next == \A n \in 1..2 : (n = 1 => x' \in 0..3) /\ (n = 2 => x' # 2)
====
