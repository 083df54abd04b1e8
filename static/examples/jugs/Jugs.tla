--------------------------- MODULE Jugs ---------------------------
(* Measure Goal litres with unmarked jugs. We claim that it cannot
   be done, so a counterexample is a solution. *)
EXTENDS Integers
CONSTANT Goal
VARIABLE litres

Capacity == [small |-> 4, large |-> 9]
Jugs == DOMAIN Capacity
Min(a, b) == IF a < b THEN a ELSE b

Init == litres = [j \in Jugs |-> 0]

Fill(j) == litres' = [litres EXCEPT ![j] = Capacity[j]]
Empty(j) == litres' = [litres EXCEPT ![j] = 0]
Pour(from, to) ==
  LET amount == Min(litres[from], Capacity[to] - litres[to])
  IN  litres' = [litres EXCEPT ![from] = @ - amount, ![to] = @ + amount]

Next == \E j \in Jugs : \/ Fill(j)
                        \/ Empty(j)
                        \/ \E k \in Jugs \ {j} : Pour(j, k)

Unsolved == \A j \in Jugs : litres[j] # Goal
===================================================================
