---- MODULE TemporalQuantifier ----
\* says: a formula with `\EE` cannot be checked | give a refinement mapping
\* expect: invalid
VARIABLE x
Init == x = 0
Next == x' = x
Hidden == \EE y : y = 0 /\ [][y' = x]_y
====
