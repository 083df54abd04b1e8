---- MODULE Lock ----
\* Next is split into a subaction for each process, and each reads and writes single slots.
VARIABLES pc, held
Init == pc = [p \in {1, 2} |-> "idle"] /\ held = FALSE
Enter(p) == pc[p] = "idle" /\ ~held /\ held' = TRUE /\ pc' = [pc EXCEPT ![p] = "in"]
Next == \E p \in {1, 2} : Enter(p)
Exclusion == ~(pc[1] = "in" /\ pc[2] = "in")
====
