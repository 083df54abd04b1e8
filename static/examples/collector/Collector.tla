------------------------- MODULE Collector -------------------------
(* Mordechai Ben-Ari's on-the-fly garbage collector (1984), after the
   version in Leonor Prensa Nieto's Isabelle theories. Mutators change
   the heap while the collector is marking it. *)
EXTENDS Integers, FiniteSets
CONSTANTS NumNodes, Sons,  \* each node has Sons edges
          NumMutators,
          QuietPasses      \* passes in a row that must find nothing new

Nodes == 1..NumNodes
Root == 1
Nil == 0
NumEdges == NumNodes * Sons
Edges == 1..NumEdges
Source(e) == (e - 1) \div Sons + 1

RECURSIVE Closure(_, _)
Closure(nodes, edge) ==
  LET sons == {edge[e] : e \in {e \in Edges : Source(e) \in nodes}} \ {Nil}
  IN  IF sons \subseteq nodes THEN nodes ELSE Closure(nodes \cup sons, edge)

\* At first each node points to the next.
Chain == [e \in Edges |-> IF (e - 1) % Sons = 0 /\ Source(e) < NumNodes
                          THEN Source(e) + 1 ELSE Nil]

(* --algorithm Collector {
  variables edge = Chain, black = {}, free = {};

  define {
    Live == Closure({Root}, edge)
    Garbage == Nodes \ (Live \cup free)
    LiveEdges == {e \in Edges : Source(e) \in Live}
    Targets == Live \cup free \cup {Nil}
    Roots == {Root} \cup free  \* so that no node is freed twice
  }

  macro Blacken(node) { black := black \cup ({node} \ {Nil}) }
  \* Pointing to a free node allocates it.
  macro Link(e, node) { edge[e] := node; free := free \ {node} }

  process (mutator \in 1..NumMutators) variables target = Nil; {
    redirect: while (TRUE) {
                with (e \in LiveEdges, t \in Targets) {
                  Link(e, t);
                  target := t;
                };
      colour:   Blacken(target);
                target := Nil;
    }
  }

  fair process (collector = 0)
    variables i = 1, son = Nil, count = 0, old = 0, quiet = 0; {
    roots: while (TRUE) {
             black := black \cup Roots;
             old := Cardinality(Roots);
      mark:  while (i <= NumEdges) {  \* pass blackness along each edge
               if (Source(i) \in black /\ edge[i] # Nil) {
                 son := edge[i];
      shade:     Blacken(son);
                 son := Nil;
                 i := i + 1;
               } else { i := i + 1 }
             };
             i := 1;
      tally: while (i <= NumNodes) {  \* count the black nodes
               if (i \in black) { count := count + 1 };
               i := i + 1;
             };
             quiet := IF count = old THEN quiet + 1 ELSE 0;
             old := count;
             count := 0;
             i := 1;
             if (quiet < QuietPasses) { goto mark };
      sweep: while (i <= NumNodes) {  \* free the white, whiten the black
               if (i \in black) { black := black \ {i} }
               else {
                 free := free \cup {i};
                 edge := [e \in Edges |-> IF Source(e) = i THEN Nil ELSE edge[e]];
               };
               i := i + 1;
             };
             i := 1; old := 0; quiet := 0;
    }
  }
} *)

OnlyGarbageIsFreed == Live \cap free = {}
GarbageIsCollected == \A n \in Nodes : n \in Garbage ~> n \in free
====================================================================
