---- MODULE Graphs ----
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt, Relation
LOCAL INSTANCE Walks

\* A graph is [node |-> a set, edge |-> a set of pairs].
EmptyGraph == [node |-> {}, edge |-> {}]
Graphs(S) == [node : {S}, edge : SUBSET (S \X S)]
IsDirectedGraph(G) == DOMAIN G = {"node", "edge"} /\ G.edge \subseteq G.node \X G.node
DirectedSubgraph(G) == UNION {[node : {S}, edge : SUBSET (G.edge \cap (S \X S))] : S \in SUBSET G.node}
Transpose(G) == [node |-> G.node, edge |-> {<<to, from>> : <<from, to>> \in G.edge}]
IsUndirectedGraph(G) == IsDirectedGraph(G) /\ Transpose(G) = G
UndirectedSubgraph(G) == {H \in DirectedSubgraph(G) : Transpose(H) = H}
GraphUnion(G, H) == [node |-> G.node \cup H.node, edge |-> G.edge \cup H.edge]

Successors(G, n) == {to \in G.node : <<n, to>> \in G.edge}
Predecessors(G, n) == {from \in G.node : <<from, n>> \in G.edge}
AllSuccessors(G, S) == UNION {Successors(G, n) : n \in S}
AllPredecessors(G, S) == UNION {Predecessors(G, n) : n \in S}
Descendants(G, n) == Reached(Successors(G, n), G.node, LAMBDA m : Successors(G, m))
Ancestors(G, n) == Reached(Predecessors(G, n), G.node, LAMBDA m : Predecessors(G, m))
InDegree(G, n) == Cardinality(Predecessors(G, n))
OutDegree(G, n) == Cardinality(Successors(G, n))
Roots(G) == G.node \ AllSuccessors(G, G.node)
Leaves(G) == G.node \ AllPredecessors(G, G.node)

Path(G) == AllWalks(G.node, LAMBDA n : Successors(G, n))
SimplePath(G) == WalksWithoutRepeats(G.node, LAMBDA n : Successors(G, n))
AreConnectedIn(m, n, G) == m \in G.node /\ n \in {m} \cup Descendants(G, m)
ConnectionsIn(G) == ReflexiveTransitiveClosure([m, n \in G.node |-> <<m, n>> \in G.edge], G.node)
IsStronglyConnected(G) == \A n \in G.node : {n} \cup Descendants(G, n) = G.node
HasCycle(G) == \E n \in G.node : n \in Descendants(G, n)
IsDag(G) == IsDirectedGraph(G) /\ ~HasCycle(G)

\* Edges point towards the root.
IsTreeWithRoot(G, root) ==
  /\ IsDirectedGraph(G)
  /\ root \in G.node
  /\ \A n \in G.node : OutDegree(G, n) = IF n = root THEN 0 ELSE 1
  /\ Ancestors(G, root) = G.node \ {root}

IsBipartiteWithPartitions(G, U, V) ==
  U \cap V = {} /\ G.node \subseteq U \cup V /\ G.edge \subseteq (U \X V) \cup (V \X U)
====
