---- MODULE BulletOutOfLine ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == /\ x' \in 0..2
        /\ x = 2 => x' = 0
         /\ x' # x
====
