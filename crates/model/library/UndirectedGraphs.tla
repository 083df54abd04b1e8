---- MODULE UndirectedGraphs ----
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt
LOCAL INSTANCE Walks

\* A graph is [node |-> a set, edge |-> a set of sets of one or two nodes].
LOCAL Edges(S) == {{a, b} : a, b \in S}
LOCAL Neighbours(G, n) == {m \in G.node : {m, n} \in G.edge}
LOCAL Component(G, n) == Reached({n}, G.node, LAMBDA m : Neighbours(G, m))

UndirectedGraphs(S) == [node : {S}, edge : SUBSET Edges(S)]
IsUndirectedGraph(G) == G = [node |-> G.node, edge |-> G.edge] /\ G.edge \subseteq Edges(G.node)
IsLoopFreeUndirectedGraph(G) == IsUndirectedGraph(G) /\ \A e \in G.edge : Cardinality(e) = 2
UndirectedSubgraph(G) == UNION {[node : {S}, edge : SUBSET (G.edge \cap Edges(S))] : S \in SUBSET G.node}

Path(G) == {p \in Seq(G.node) : Len(p) > 0 /\ \A i \in 1..(Len(p) - 1) : {p[i], p[i + 1]} \in G.edge}
SimplePath(G) == WalksWithoutRepeats(G.node, LAMBDA n : Neighbours(G, n))
AreConnectedIn(m, n, G) == m \in G.node /\ n \in Component(G, m)
ConnectedComponents(G) == {Component(G, n) : n \in G.node}
IsStronglyConnected(G) == Cardinality(ConnectedComponents(G)) = 1
====
