---- MODULE GraphOperators ----
\* expect: ok
EXTENDS Naturals, FiniteSets, Graphs
Line == [node |-> 1..3, edge |-> {<<1, 2>>, <<2, 3>>}]
Ring == GraphUnion(Line, [node |-> {1, 3}, edge |-> {<<3, 1>>}])
Both == GraphUnion(Line, Transpose(Line))
ASSUME IsDirectedGraph(Line) /\ IsDirectedGraph(EmptyGraph) /\ ~IsDirectedGraph([node |-> {1}, edge |-> {<<1, 2>>}])
ASSUME Cardinality(Graphs({1, 2})) = 16 /\ Cardinality(DirectedSubgraph(Line)) = 13
ASSUME IsUndirectedGraph(Both) /\ ~IsUndirectedGraph(Line) /\ Cardinality(UndirectedSubgraph(Both)) = 13
ASSUME Successors(Line, 1) = {2} /\ Predecessors(Line, 1) = {} /\ AllSuccessors(Line, {1, 2}) = {2, 3}
ASSUME AllPredecessors(Line, {3}) = {2} /\ InDegree(Both, 2) = 2 /\ OutDegree(Line, 3) = 0
ASSUME Descendants(Line, 1) = {2, 3} /\ Ancestors(Line, 2) = {1} /\ Descendants(Ring, 1) = 1..3
ASSUME Roots(Line) = {1} /\ Leaves(Line) = {3}
ASSUME <<3, 1, 2, 3>> \in Path(Ring) /\ <<1, 3>> \notin Path(Ring) /\ <<>> \notin Path(Ring)
ASSUME SimplePath(Line) = {<<1>>, <<2>>, <<3>>, <<1, 2>>, <<2, 3>>, <<1, 2, 3>>} /\ Cardinality(SimplePath(Ring)) = 9
ASSUME AreConnectedIn(1, 3, Line) /\ AreConnectedIn(3, 3, Line) /\ ~AreConnectedIn(3, 1, Line)
ASSUME ConnectionsIn(Line) = [m, n \in 1..3 |-> m <= n]
ASSUME IsStronglyConnected(Ring) /\ ~IsStronglyConnected(Line)
ASSUME HasCycle(Ring) /\ IsDag(Line) /\ ~IsDag(Both)
ASSUME IsTreeWithRoot(Line, 3) /\ ~IsTreeWithRoot(Line, 1) /\ ~IsTreeWithRoot(Ring, 1)
ASSUME IsBipartiteWithPartitions(Line, {1, 3}, {2}) /\ ~IsBipartiteWithPartitions(Ring, {1, 3}, {2})
====
