---- MODULE NestedUnchanged ----
\* expect: ok, distinct 2
EXTENDS Naturals
VARIABLES a, b, c, d
inner == <<b, c>>
outer == <<inner, d>>
Init == a = 0 /\ b = 0 /\ c = 0 /\ d = 0
Next == a' \in 0..3 /\ UNCHANGED outer /\ UNCHANGED (a \div 2)
====
