--------------------------- MODULE Graph ---------------------------
(* Any memory of coloured nodes, with any edges and any roots. *)
EXTENDS Naturals, FiniteSets
CONSTANTS NumNodes, NumEdges, Roots

Nodes == 0..NumNodes - 1
Edges == 0..NumEdges - 1

ASSUME Heap == NumNodes \in Nat /\ NumEdges \in Nat /\ Roots \subseteq Nodes

Black == "black"
White == "white"
Colourings == [Nodes -> {White, Black}]
Wirings == [Edges -> Nodes \X Nodes]  \* an edge is <<from, to>>

Blacks(m) == {n \in DOMAIN m : m[n] = Black}
BtoW(edge, m) == m[edge[1]] = Black /\ m[edge[2]] # Black
Smaller(s, t) == s \subseteq t /\ s # t
MInit == [n \in Nodes |-> IF n \in Roots THEN Black ELSE White]

ProperEdges(m, e) ==
  \A r \in DOMAIN e : e[r][1] \in DOMAIN m /\ e[r][2] \in DOMAIN m
ProperMemory(m, e) ==
  /\ Roots # {} /\ Roots \subseteq DOMAIN m /\ ProperEdges(m, e)
  /\ Blacks(MInit) = Roots /\ DOMAIN MInit = DOMAIN m

\* The reachable nodes are the least closed set that holds the roots.
Closed(S, e) == /\ Roots \subseteq S
                /\ \A r \in Edges : e[r][1] \in S => e[r][2] \in S
Reach(e) == {n \in Nodes : \A S \in SUBSET Nodes : Closed(S, e) => n \in S}

(* Freeing a node makes it reachable, and no other node. With too few
   edges that is impossible, and then nothing changes. *)
Frees(f, n, e) == Reach(f) = Reach(e) \cup {n}
AppendToFree(n, e) ==
  IF \E f \in Wirings : Frees(f, n, e)
  THEN CHOOSE f \in Wirings : Frees(f, n, e) ELSE e

LEMMA Least ==
  \A e \in Wirings, S \in SUBSET Nodes : Closed(S, e) => Reach(e) \subseteq S
  BY DEF Reach
LEMMA ReachIsClosed ==
  \A e \in Wirings : Reach(e) \subseteq Nodes /\ Closed(Reach(e), e)
  BY Heap DEF Reach, Closed, Wirings

\* The outlines need only these three facts about the two operators.
WhiteIsBehindAnEdge(e, m) ==
  \A n \in Reach(e) : /\ n \in Nodes
                      /\ \/ m[n] = Black
                         \/ \E root \in Roots : m[root] # Black
                         \/ \E r \in Edges : BtoW(e[r], m)
RedirectingAddsNothing(e, r, t) ==
  LET f == [e EXCEPT ![r][2] = t]
  IN  /\ f \in Wirings
      /\ t \in Reach(e) => t \in Reach(f) /\ Reach(f) \subseteq Reach(e)
AppendingAddsOneNode(n, e) ==
  LET f == AppendToFree(n, e)
  IN  f \in Wirings /\ Reach(e) \subseteq Reach(f) /\ Reach(f) \subseteq Reach(e) \cup {n}

LEMMA Colouring == \A e \in Wirings, m \in Colourings : WhiteIsBehindAnEdge(e, m)
<1> TAKE e \in Wirings, m \in Colourings
<1> DEFINE S == {n \in Nodes : m[n] = Black}
<1>1. Closed(S, e) => Reach(e) \subseteq S BY Least
<1> QED BY <1>1, Heap, ReachIsClosed DEF WhiteIsBehindAnEdge, Closed, BtoW, Wirings

LEMMA Redirecting ==
  \A e \in Wirings, r \in Edges, t \in Nodes : RedirectingAddsNothing(e, r, t)
<1> TAKE e \in Wirings, r \in Edges, t \in Nodes
<1> DEFINE f == [e EXCEPT ![r][2] = t]
<1>1. /\ f \in Wirings /\ f[r][1] = e[r][1] /\ f[r][2] = t
      /\ \A s \in Edges : s # r => f[s] = e[s]
  BY DEF Wirings
<1>2. SUFFICES ASSUME t \in Reach(e)
               PROVE  t \in Reach(f) /\ Reach(f) \subseteq Reach(e)
  BY <1>1 DEF RedirectingAddsNothing
<1> HIDE DEF f
<1>3. Reach(e) \subseteq Nodes /\ Closed(Reach(e), e) BY ReachIsClosed
<1>4. Reach(f) \subseteq Nodes /\ Closed(Reach(f), f) BY <1>1, ReachIsClosed
<1>5. Closed(Reach(e), f) BY <1>1, <1>2, <1>3 DEF Closed
<1>6. t \notin Reach(f) => Closed(Reach(f), e) BY <1>1, <1>4 DEF Closed
<1> QED BY <1>1, <1>2, <1>3, <1>4, <1>5, <1>6, Least

LEMMA Appending == \A e \in Wirings, n \in Nodes : AppendingAddsOneNode(n, e)
  BY DEF AppendingAddsOneNode, AppendToFree, Frees
====================================================================
