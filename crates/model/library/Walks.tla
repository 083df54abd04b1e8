---- MODULE Walks ----
\* What Graphs and UndirectedGraphs share. Next(n) is the set of nodes one edge away from n.
EXTENDS Naturals, Sequences
LOCAL INSTANCE Primitives

Reached(start, nodes, Next(_)) ==
  LET Widen(search, unused) ==
        LET new == (UNION {Next(n) : n \in search[2]}) \ search[1] IN <<search[1] \cup new, new>>
  IN  FoldLeft(Widen, <<start, start>>, SetToSeq(nodes))[1]

WalksWithoutRepeats(nodes, Next(_)) ==
  LET Longer(p) == {Append(p, n) : n \in Next(p[Len(p)]) \ {p[i] : i \in DOMAIN p}}
      Widen(search, unused) == <<search[1] \cup search[2], UNION {Longer(p) : p \in search[2]}>>
  IN  FoldLeft(Widen, <<{}, {<<n>> : n \in nodes}>>, SetToSeq(nodes))[1]
====
