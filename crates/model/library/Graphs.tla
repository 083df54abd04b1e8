---- MODULE Graphs ----
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt, Relation
LOCAL INSTANCE Walks

\* A graph is [node |-> a set, edge |-> a set of pairs].
EmptyGraph == [node |-> {}, edge |-> {}]
Graphs(S) == [node : {S}, edge : SUBSET (S \X S)]
IsDirectedGraph(G) == G = [node |-> G.node, edge |-> G.edge] /\ G.edge \subseteq G.node \X G.node
DirectedSubgraph(G) == UNION {[node : {S}, edge : SUBSET (G.edge \cap (S \X S))] : S \in SUBSET G.node}
Transpose(G) == [node |-> G.node, edge |-> {<<e[2], e[1]>> : e \in G.edge}]
IsUndirectedGraph(G) == IsDirectedGraph(G) /\ Transpose(G) = G
UndirectedSubgraph(G) == {H \in DirectedSubgraph(G) : Transpose(H) = H}
GraphUnion(G, H) == [node |-> G.node \cup H.node, edge |-> G.edge \cup H.edge]

Successors(G, n) == {to \in G.node : <<n, to>> \in G.edge}
Predecessors(G, n) == {from \in G.node : <<from, n>> \in G.edge}
AllSuccessors(G, S) == UNION {Successors(G, n) : n \in S}
AllPredecessors(G, S) == UNION {Predecessors(G, n) : n \in S}
Descendants(G, n) ==
  IF G.node # {} /\ n \notin G.node THEN Undefined("needs a node of the graph")
  ELSE Reached(Successors(G, n), G.node, LAMBDA m : Successors(G, m))
Ancestors(G, n) ==
  IF G.node # {} /\ n \notin G.node THEN Undefined("needs a node of the graph")
  ELSE Reached(Predecessors(G, n), G.node, LAMBDA m : Predecessors(G, m))
InDegree(G, n) == Cardinality(Predecessors(G, n))
OutDegree(G, n) == Cardinality(Successors(G, n))
Roots(G) == G.node \ AllSuccessors(G, G.node)
Leaves(G) == G.node \ AllPredecessors(G, G.node)

Path(G) == {p \in Seq(G.node) : Len(p) > 0 /\ \A i \in 1..(Len(p) - 1) : <<p[i], p[i + 1]>> \in G.edge}
SimplePath(G) == Computed({p \in Path(G) : \A i, j \in 1..Len(p) : p[i] = p[j] => i = j},
  WalksWithoutRepeats(G.node, LAMBDA n : Successors(G, n)))
AreConnectedIn(m, n, G) == Computed(\E p \in Path(G) : p[1] = m /\ p[Len(p)] = n,
  m \in G.node /\ n \in {m} \cup Descendants(G, m))
ConnectionsIn(G) == ReflexiveTransitiveClosure([m, n \in G.node |-> <<m, n>> \in G.edge], G.node)
IsStronglyConnected(G) == Computed(\A m, n \in G.node : AreConnectedIn(m, n, G),
  \A n \in G.node : {n} \cup Descendants(G, n) = G.node)
HasCycle(G) == \E n \in G.node : n \in Descendants(G, n)
IsDag(G) == IsDirectedGraph(G) /\ ~HasCycle(G)

\* Edges point towards the root.
IsTreeWithRoot(G, root) == Computed(
  /\ IsDirectedGraph(G)
  /\ root \in G.node
  /\ \A e, other \in G.edge : e[1] # root /\ (other[1] = e[1] => other = e)
  /\ \A n \in G.node : AreConnectedIn(n, root, G),
  /\ IsDirectedGraph(G)
  /\ root \in G.node
  /\ \A n \in G.node : OutDegree(G, n) = IF n = root THEN 0 ELSE 1
  /\ Ancestors(G, root) = G.node \ {root})

IsBipartiteWithPartitions(G, U, V) ==
  U \cap V = {} /\ G.node \subseteq U \cup V /\ G.edge \subseteq (U \X V) \cup (V \X U)
====
