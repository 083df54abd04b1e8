---- MODULE SpecRecord ----
\* expect: ok, distinct 2
EXTENDS Integers, TLC
VARIABLE x
Init == x = 0
Up == x = 0 /\ x' = 1
Down == x = 1 /\ x' = 0
Fair == WF_x(Up)
Spec == Init /\ [][Up \/ Down]_x /\ Fair
Bit == x \in 0..1
Rises == <>(x = 1)
Names(field) == {entry.name : entry \in TLCGet("spec")[field]}
ASSUME Names("inits") = {"Init"} /\ Names("actions") = {"Up", "Down"}
ASSUME Names("invariants") = {"Bit"} /\ Names("impliedtemporals") = {"Rises"}
ASSUME Names("variables") = {"x"} /\ Names("constraints") = {} /\ Names("temporals") # {}
====
