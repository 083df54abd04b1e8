---- MODULE Quorum ----
\* A quorum system is not empty, its quorums meet in pairs, and a superset of a quorum is one too.
QuorumSystem(S) ==
  {system \in SUBSET (SUBSET S) :
     /\ system # {}
     /\ \A P \in system : (\A Q \in system : P \cap Q # {}) /\ (\A Q \in SUBSET S : P \subseteq Q => Q \in system)}
====
