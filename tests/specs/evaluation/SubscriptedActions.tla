---- MODULE SubscriptedActions ----
\* expect: deadlock, trace 3
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == <<x' = IF x < 2 THEN x + 1 ELSE x>>_x /\ [x' > x]_x
====
