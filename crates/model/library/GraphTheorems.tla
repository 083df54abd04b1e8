---- MODULE GraphTheorems ----
EXTENDS Graphs, Integers

\* Paths
THEOREM PathConcatenation == ASSUME NEW X, NEW p \in Path(X), NEW q \in Path(X), p[Len(p)] = q[1] PROVE p \o Tail(q) \in Path(X)
THEOREM SubPath == ASSUME NEW X, NEW p \in Path(X), NEW a \in 1..Len(p), NEW b \in a..Len(p) PROVE SubSeq(p, a, b) \in Path(X)
THEOREM ExistsPathIffExistsSimplePath == ASSUME NEW X, NEW u \in X.node, NEW v \in X.node
  PROVE (\E p \in Path(X) : p[1] = u /\ p[Len(p)] = v) <=> \E p \in SimplePath(X) : p[1] = u /\ p[Len(p)] = v
THEOREM ConnectedReflexive == ASSUME NEW X, NEW u \in X.node PROVE AreConnectedIn(u, u, X)
THEOREM ConnectedTransitive ==
  ASSUME NEW X, NEW u \in X.node, NEW v \in X.node, NEW w \in X.node, AreConnectedIn(u, v, X), AreConnectedIn(v, w, X)
  PROVE AreConnectedIn(u, w, X)

\* Transpose
THEOREM TransposeIsDirectedGraph == ASSUME NEW X, IsDirectedGraph(X) PROVE IsDirectedGraph(Transpose(X))
THEOREM TransposeTranspose == ASSUME NEW X, IsDirectedGraph(X) PROVE Transpose(Transpose(X)) = X
THEOREM PathTranspose == ASSUME NEW X, NEW p \in Path(X) PROVE Reverse(p) \in Path(Transpose(X))
THEOREM SimplePathTranspose == ASSUME NEW X, NEW p \in SimplePath(X) PROVE Reverse(p) \in SimplePath(Transpose(X))
THEOREM AreConnectedInTranspose == ASSUME NEW X, NEW u, NEW v, AreConnectedIn(u, v, X) PROVE AreConnectedIn(v, u, Transpose(X))
THEOREM IsStronglyConnectedTranspose == ASSUME NEW X, IsStronglyConnected(X) PROVE IsStronglyConnected(Transpose(X))
THEOREM TransposePath == ASSUME NEW X, IsDirectedGraph(X), NEW p \in Path(Transpose(X)) PROVE Reverse(p) \in Path(X)
THEOREM TransposeSimplePath == ASSUME NEW X, IsDirectedGraph(X), NEW p \in SimplePath(Transpose(X)) PROVE Reverse(p) \in SimplePath(X)
THEOREM TransposeAreConnectedIn ==
  ASSUME NEW X, NEW u, NEW v, IsDirectedGraph(X), AreConnectedIn(u, v, Transpose(X)) PROVE AreConnectedIn(v, u, X)
THEOREM TransposeIsStronglyConnected == ASSUME NEW X, IsDirectedGraph(X), IsStronglyConnected(Transpose(X)) PROVE IsStronglyConnected(X)

\* Trees whose edges point towards the root t
THEOREM TreeAcyclic == ASSUME NEW X, NEW t, IsTreeWithRoot(X, t), NEW A \in SUBSET X.node, A # {}
  PROVE \E u \in A : \A e \in X.edge : e[1] = u => e[2] \notin A
THEOREM TreeIrreflexive == ASSUME NEW X, NEW t, IsTreeWithRoot(X, t), NEW u \in X.node PROVE <<u, u>> \notin X.edge
THEOREM TreeSimplePath == ASSUME NEW X, NEW t, IsTreeWithRoot(X, t), NEW p \in Path(X) PROVE p \in SimplePath(X)
THEOREM TreeConnectedAntisymmetric ==
  ASSUME NEW X, NEW t, IsTreeWithRoot(X, t), NEW u \in X.node, NEW v \in X.node, AreConnectedIn(u, v, X), AreConnectedIn(v, u, X)
  PROVE u = v
THEOREM SingletonIsTreeWithRoot == ASSUME NEW t PROVE IsTreeWithRoot([node |-> {t}, edge |-> {}], t)
THEOREM AttachTree ==
  ASSUME NEW X, NEW t, IsTreeWithRoot(X, t), NEW v \in X.node, NEW Y, NEW u, IsTreeWithRoot(Y, u), X.node \cap Y.node = {}
  PROVE IsTreeWithRoot([node |-> X.node \cup Y.node, edge |-> X.edge \cup Y.edge \cup {<<u, v>>}], t)
THEOREM AddLeafToTree == ASSUME NEW X, NEW t, NEW u, NEW v, IsTreeWithRoot(X, t), u \notin X.node, v \in X.node
  PROVE IsTreeWithRoot([node |-> X.node \cup {u}, edge |-> X.edge \cup {<<u, v>>}], t)
THEOREM RemoveSubtree == ASSUME NEW X, NEW t, IsTreeWithRoot(X, t), NEW v \in X.node \ {t}
  PROVE LET A == {u \in X.node : AreConnectedIn(u, v, X)}  B == X.node \ A  C == X.edge \cap (B \X B)
        IN  IsTreeWithRoot([node |-> B, edge |-> C], t)
THEOREM RemoveLeafFromTree ==
  ASSUME NEW X, NEW t, IsTreeWithRoot(X, t), NEW u \in X.node, Predecessors(X, u) = {}, NEW v \in X.node, <<u, v>> \in X.edge
  PROVE IsTreeWithRoot([node |-> X.node \ {u}, edge |-> X.edge \ {<<u, v>>}], t)

\* Trees whose edges point away from the root t
THEOREM SingletonIsTransposedTreeWithRoot == ASSUME NEW t PROVE IsTreeWithRoot(Transpose([node |-> {t}, edge |-> {}]), t)
THEOREM AttachTransposedTree ==
  ASSUME NEW X, NEW t, IsDirectedGraph(X), IsTreeWithRoot(Transpose(X), t),
         NEW Y, NEW u, IsDirectedGraph(Y), IsTreeWithRoot(Transpose(Y), u), X.node \cap Y.node = {}, NEW v \in X.node
  PROVE IsTreeWithRoot(Transpose([node |-> X.node \cup Y.node, edge |-> X.edge \cup Y.edge \cup {<<v, u>>}]), t)
THEOREM AddLeafToTransposedTree ==
  ASSUME NEW X, NEW t, NEW u, NEW v, IsDirectedGraph(X), IsTreeWithRoot(Transpose(X), t), u \notin X.node, v \in X.node
  PROVE IsTreeWithRoot(Transpose([node |-> X.node \cup {u}, edge |-> X.edge \cup {<<v, u>>}]), t)
THEOREM RemoveTransposedSubtree == ASSUME NEW X, NEW t, IsDirectedGraph(X), IsTreeWithRoot(Transpose(X), t), NEW v \in X.node \ {t}
  PROVE LET A == {u \in X.node : AreConnectedIn(v, u, X)}  B == X.node \ A  C == X.edge \cap (B \X B)
        IN  IsTreeWithRoot(Transpose([node |-> B, edge |-> C]), t)
THEOREM RemoveLeafFromTransposedTree ==
  ASSUME NEW X, IsDirectedGraph(X), NEW t, IsTreeWithRoot(Transpose(X), t), NEW u \in X.node, Successors(X, u) = {},
         NEW v \in X.node, <<v, u>> \in X.edge
  PROVE IsTreeWithRoot(Transpose([node |-> X.node \ {u}, edge |-> X.edge \ {<<v, u>>}]), t)
====
