---- MODULE ShrinkingSet ----
\* expect: ok
\* Each call takes one element from a set that began as a description.
EXTENDS Naturals
RECURSIVE Sum(_), Count(_)
Sum(S) == IF S = {} THEN 0 ELSE LET e == CHOOSE e \in S : TRUE IN e + Sum(S \ {e})
Count(S) == IF S = {} THEN 0 ELSE 1 + Count(S \ {CHOOSE e \in S : TRUE})
ASSUME Sum(1..2000) = 2001000 /\ Sum((1..1500) \cup (1501..2000)) = 2001000
ASSUME Count(SUBSET (1..11)) = 2048 /\ Count([1..7 -> 1..3]) = 2187
====
