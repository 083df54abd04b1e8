--------------------------- MODULE Graph ---------------------------
(* A memory of coloured nodes, and edges between them. *)
EXTENDS Naturals, FiniteSets
CONSTANTS NumNodes, NumEdges

Nodes == 0..NumNodes - 1
Edges == 0..NumEdges - 1
Root == 0
Roots == {Root}
Black == "black"
White == "white"
Colourings == [Nodes -> {White, Black}]
Wirings == [Edges -> Nodes \X Nodes]  \* an edge is <<from, to>>
\* Enough for an index into either, and for one past the end.
Indices == Nodes \cup Edges \cup {NumNodes, NumEdges}

Blacks(m) == {n \in DOMAIN m : m[n] = Black}
BtoW(edge, m) == m[edge[1]] = Black /\ m[edge[2]] # Black
Smaller(s, t) == s \subseteq t /\ s # t
MInit == [n \in Nodes |-> IF n \in Roots THEN Black ELSE White]

ProperEdges(m, e) ==
  \A r \in DOMAIN e : e[r][1] \in DOMAIN m /\ e[r][2] \in DOMAIN m
ProperMemory(m, e) ==
  /\ Roots # {} /\ Roots \subseteq DOMAIN m /\ ProperEdges(m, e)
  /\ Blacks(MInit) = Roots /\ DOMAIN MInit = DOMAIN m

RECURSIVE Closure(_, _)
Closure(nodes, e) ==
  LET sons == {e[r][2] : r \in {r \in DOMAIN e : e[r][1] \in nodes}}
  IN  IF sons \subseteq nodes THEN nodes ELSE Closure(nodes \cup sons, e)
Reach(e) == Closure(Roots, e)

(* The free list hangs from the root. A garbage node loses its own
   edges, and the root gets an edge to it: one that nothing reachable
   depends on. There is always such an edge if the edges are at least
   as many as the nodes other than roots. *)
AppendToFree(n, e) ==
  LET cut == [r \in DOMAIN e |-> IF e[r][1] = n THEN <<n, n>> ELSE e[r]]
      spare == {r \in DOMAIN e :
                  Reach([cut EXCEPT ![r] = <<n, n>>]) = Reach(e)}
  IN  IF spare = {} THEN e
      ELSE [cut EXCEPT ![CHOOSE r \in spare : TRUE] = <<Root, n>>]

\* The three axioms that the Isabelle proof assumes of it.
THEOREM AppendKeepsLength ==
  \A n \in Nodes, e \in Wirings : DOMAIN AppendToFree(n, e) = DOMAIN e
THEOREM AppendKeepsProperEdges ==
  \A n \in Nodes, e \in Wirings : ProperEdges(MInit, AppendToFree(n, e))
THEOREM AppendAddsOneNode ==
  \A n \in Nodes, e \in Wirings :
    n \notin Reach(e) => Reach(AppendToFree(n, e)) = Reach(e) \cup {n}
====================================================================
