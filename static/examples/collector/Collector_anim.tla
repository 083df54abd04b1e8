---------------------- MODULE Collector_anim -----------------------
EXTENDS Collector, Heap_anim

Phase == CASE pc[0] = "roots" -> 1 [] pc[0] = "tally" -> 3 [] pc[0] = "sweep" -> 4 [] OTHER -> 2
Cursor == CASE Phase = 1 -> Root [] Phase = 2 -> Source(i) [] OTHER -> i
Lost == Live \cap free

X(n) == Column(n, NumNodes)
Place(n) == Point(X(n), IF n \in free THEN 262 ELSE 140)

Node(n) == <<
  HeapNode(n, Place(n), n \in black),
  When(n \in Lost, Circle(X(n), 262, 25, [fill |-> "none", stroke |-> Colour("bad"), stroke_width |-> 3])),
  When(n = Root, Note(X(n) - 40, 140, "root")),
  When(n \in Garbage, Note(X(n), 62, "garbage"))>>

Pointer(e) ==
  LET isCurrent == Phase = 2 /\ i = e
      tone == IF edge[e] \in Lost THEN "bad" ELSE IF isCurrent THEN "accent" ELSE "plain"
      \* An edge into the free list passes below the other nodes.
      bend == IF edge[e] \in free THEN 6 * (IF edge[e] > Source(e) THEN -1 ELSE 1)
              ELSE 17 + 11 * ((e - 1) % Sons)
  IN  When(edge[e] # Nil, Edge(<<"edge", e>>, Place(Source(e)), Place(edge[e]), bend, tone))

\* Between its two steps a mutator waits under the node that it holds.
Mutator(p) ==
  Token(<<"mutator", p>>,
        IF target[p] = Nil THEN Point(30 * p - 10, 314)
        ELSE Point(X(target[p]) + 22 * p - 11 * NumMutators - 11, Place(target[p]).y + 34),
        IF NumMutators = 1 THEN "M" ELSE Words(<<"M", p>>), p)

Status ==
  CASE Phase = 1 -> <<"a new round">>
    [] Phase = 2 -> <<"black at the last count: ", old>>
    [] Phase = 3 -> <<"black so far: ", count, " (last time: ", old, ")">>
    [] OTHER -> <<"white nodes are taken for garbage">>
Patience == When(QuietPasses > 1 /\ Phase \in {2, 3}, <<" · quiet ", quiet, "/", QuietPasses>>)

AnimView == Canvas(480, 332, <<
  PhaseBar(Phase), CursorAt(Cursor, NumNodes),
  Box(4, 234, 472, 56, "plain"), FlushLeft(Note(16, 262, "free list")),
  [p \in 1..NumMutators |-> Circle(30 * p - 10, 314, 11, [fill |-> "none", stroke |-> Hue(p), stroke_dasharray |-> "3 3"])],
  When(NumMutators = 1, FlushLeft(Note(40, 314, "mutator"))),
  [e \in Edges |-> Pointer(e)], [n \in Nodes |-> Node(n)], [p \in 1..NumMutators |-> Mutator(p)],
  IF Lost # {} THEN Banner(110, 299, 366, "A node that is in use has been freed", "bad")
  ELSE Note(290, 314, Words(Status \o Patience))>>)

Called(n) == IF n = Nil THEN "nothing" ELSE Words(<<"node ", n>>)

CollectorDeed ==
  CASE pc[0] = "roots" -> <<"begins a round: it blackens the root", IF free = {} THEN "." ELSE " and the free list.">>
    [] pc[0] = "shade" /\ son \in black -> <<"follows the edge to node ", son, ", which is black already.">>
    [] pc[0] = "shade" -> <<"blackens node ", son, ".">>
    [] pc'[0] = "shade" -> <<"sees that black node ", Source(i), " points to node ", son', ".">>
    [] pc[0] = "mark" /\ i > NumEdges -> <<"has been along every edge, and will now count.">>
    [] pc[0] = "mark" /\ Source(i) \in black -> <<"finds an edge of node ", Source(i), " empty, and moves on.">>
    [] pc[0] = "mark" -> <<"passes node ", Source(i), ", which is white.">>
    [] pc[0] = "tally" /\ i <= NumNodes -> <<IF i \in black THEN "counts black node " ELSE "does not count white node ", i, ".">>
    [] pc'[0] = "mark" /\ count # old -> <<"counted ", count, ", up from ", old, ", so it marks again.">>
    [] pc'[0] = "mark" -> <<"counted ", count, " again, and makes another pass to be sure.">>
    [] pc[0] = "tally" -> <<"counted ", count, " again, so it takes every white node for garbage.">>
    [] i > NumNodes -> <<"has finished the round.">>
    [] i \in black /\ (\E p \in 1..NumMutators : target[p] = i /\ pc[p] = "redirect") ->
         <<"whitens node ", i, ", and so undoes the mutator's colouring.">>
    [] i \in black -> <<"keeps node ", i, ", and whitens it for the next round.">>
    [] i \in Live -> <<"frees white node ", i, ", which the program can still reach.">>
    [] OTHER -> <<"frees white node ", i, ".">>

MutatorDeed ==
  LET swung == {e \in Edges : edge'[e] # edge[e]}
      held == {target'[p] : p \in {p \in 1..NumMutators : target'[p] # target[p]}} \ {Nil}
      Only(set) == CHOOSE one \in set : TRUE
  IN  CASE swung # {} -> <<"points node ", Source(Only(swung)), " at ", Called(edge'[Only(swung)]),
                           IF free' = free THEN "." ELSE ", taken from the free list.">>
        [] black' # black -> <<"blackens its target, node ", Only(black' \ black), ".">>
        [] \A p \in 1..NumMutators : pc'[p] # pc[p] => pc[p] # "colour" ->
             <<"points an edge where it already pointed.">>
        [] held # {} -> <<"goes to blacken node ", Only(held), ", but it is black already.">>
        [] OTHER -> <<"has nothing to blacken this time.">>

AnimCaption ==
  CASE UNCHANGED <<pc, i, edge>> -> "The collector must free only what cannot be reached from the root."
    [] pc'[0] # pc[0] \/ i' # i -> "The collector " \o Words(CollectorDeed)
    [] OTHER -> (IF NumMutators = 1 THEN "The mutator " ELSE "A mutator ") \o Words(MutatorDeed)
====================================================================
