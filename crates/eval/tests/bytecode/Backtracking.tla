---- MODULE Backtracking ----
\* A quantifier over a variable is a choice point in an action, and a loop in a predicate.
VARIABLE S
Init == S \subseteq {1, 2}
Next == \E e \in S : S' = S \ {e}
Live == ENABLED Next \/ \A e \in S : FALSE
====
