---- MODULE LivenessWithSymmetry ----
EXTENDS TLC
CONSTANT Procs
VARIABLE x
Init == x \in Procs
Next == x' \in Procs \ {x}
Spec == Init /\ [][Next]_x /\ WF_x(Next)
Symmetry == Permutations(Procs)
Busy == []<>(x \in Procs)
====
