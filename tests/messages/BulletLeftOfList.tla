---- MODULE BulletLeftOfList ----
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x' = (x + 1) % 3
Small == /\ x < 2
        /\ x = 1 => x > 0
====
