---- MODULE UndirectedGraphOperators ----
\* expect: ok
EXTENDS Naturals, FiniteSets, UndirectedGraphs
G == [node |-> 1..3, edge |-> {{1, 2}}]
ASSUME IsUndirectedGraph(G) /\ ~IsUndirectedGraph([G EXCEPT !.edge = {1..3}])
ASSUME IsLoopFreeUndirectedGraph(G) /\ ~IsLoopFreeUndirectedGraph([G EXCEPT !.edge = {{1}}])
ASSUME Cardinality(UndirectedGraphs({1, 2})) = 8 /\ Cardinality(UndirectedSubgraph(G)) = 10
ASSUME <<1, 2, 1>> \in Path(G) /\ SimplePath(G) = {<<1>>, <<2>>, <<3>>, <<1, 2>>, <<2, 1>>}
ASSUME AreConnectedIn(2, 1, G) /\ ~AreConnectedIn(1, 3, G) /\ ConnectedComponents(G) = {{1, 2}, {3}}
ASSUME ~IsStronglyConnected(G) /\ IsStronglyConnected([G EXCEPT !.node = 1..2])
====
