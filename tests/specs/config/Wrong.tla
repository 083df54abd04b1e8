---- MODULE Wrong ----
EXTENDS Naturals
CONSTANT N
VARIABLE x
Init == x = 0
Next == x' = N
Spec == Init /\ [][Next]_x
Above(n) == x > n
Bigger == N + 1
Current == x
====
