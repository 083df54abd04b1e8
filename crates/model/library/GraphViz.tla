---- MODULE GraphViz ----
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
LOCAL INSTANCE Primitives

\* The graph in the DOT language. A node's identifier is its position among the nodes, where TLC has a fingerprint.
DotDiGraph(G, NodeLabel(_), EdgeLabel(_)) ==
  LET nodes == SetToSeq(G.node \cup UNION {{e[1], e[2]} : e \in G.edge})
      Id(n) == ToString(CHOOSE i \in DOMAIN nodes : nodes[i] = n)
      Labelled(label) == "[label=" \o ToString(label) \o "];"
      AddNode(text, n) == text \o Id(n) \o Labelled(NodeLabel(n))
      AddEdge(text, e) == text \o Id(e[1]) \o "->" \o Id(e[2]) \o Labelled(EdgeLabel(e))
  IN  FoldLeft(AddEdge, FoldLeft(AddNode, "digraph MyGraph {", SetToSeq(G.node)), SetToSeq(G.edge)) \o "}"
====
