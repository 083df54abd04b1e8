---- MODULE Overrides ----
\* expect: ok, distinct 7
EXTENDS Naturals, Sequences
CONSTANTS Procs, Pick(_), Weight(_)
VARIABLE s
None == CHOOSE v : v \notin Procs
Size == 100
Smaller == 2
Few == 0..1
Short(S) == UNION {[1..n -> S] : n \in 0..Size}
Same(v) == v
ASSUME None \notin Procs /\ Pick(3) = 3 /\ \A p \in Procs : Weight(p) = 4
Init == s \in Seq(Nat)
Next == UNCHANGED s
====
