---- MODULE Sections ----
EXTENDS Naturals, TLC
CONSTANT Procs
VARIABLES count, noise
Init == count = [p \in Procs |-> 0] /\ noise = 0
Next == \E p \in Procs, d \in 1..2 : count' = [count EXCEPT ![p] = @ + d] /\ noise' = 1 - noise
Small == \A p \in Procs : count[p] <= 2
ByOne == \A p \in Procs : count'[p] <= count[p] + 1
Swaps == Permutations(Procs)
Counts == count
Quiet == noise = 0
Shown == [odd |-> noise = 1]
Never == FALSE
Reached == \A p \in Procs : count[p] = 2
====
