---- MODULE QuorumTheorems ----
EXTENDS Quorum, Integers, FiniteSets

THEOREM QuorumsIntersect == ASSUME NEW A, NEW K \in QuorumSystem(A), NEW P \in K, NEW Q \in K PROVE \E x \in A : x \in P \cap Q
THEOREM QuorumSuperset == ASSUME NEW A, NEW K \in QuorumSystem(A), NEW P \in K, NEW Q \in SUBSET A, P \subseteq Q PROVE Q \in K
THEOREM MajoritiesQuorumSystem ==
  ASSUME NEW A, IsFiniteSet(A), A # {} PROVE {P \in SUBSET A : 2 * Cardinality(P) > Cardinality(A)} \in QuorumSystem(A)
====
