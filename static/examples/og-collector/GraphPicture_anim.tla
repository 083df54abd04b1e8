--------------------- MODULE GraphPicture_anim ---------------------
(* The heap of the collectors' outlines. A mutator is a record of its
   edge R, its target T, and Z, which is false between its two steps. *)
EXTENDS Graph, Heap_anim

\* A label begins with the name of its fragment.
Within(label, fragment) ==
  Len(label) > Len(fragment) /\ SubSeq(label, 1, Len(fragment)) = fragment
PhaseAt(label) ==
  CASE Within(label, "BlackenRoots") -> 1 [] Within(label, "Propagate") -> 2
    [] Within(label, "Count") -> 3 [] Within(label, "Sweep") -> 4 [] OTHER -> 0

Place(n) == Point(Column(n + 1, NumNodes), 140)

HeapPicture(m, e, label, index, mutators, status) ==
  LET phase == PhaseAt(label)
      isCurrent(r) == phase = 2 /\ r = index
      cursor == IF phase # 2 THEN index ELSE IF index \in Edges THEN e[index][1] ELSE NumNodes
  IN  Canvas(480, 296, <<
        IF phase = 0 THEN Note(240, 18, "between phases") ELSE <<PhaseBar(phase), CursorAt(cursor + 1, NumNodes)>>,
        [r \in Edges |-> Edge(<<"edge", r>>, Place(e[r][1]), Place(e[r][2]), 17 + 11 * r,
                              IF isCurrent(r) THEN "accent" ELSE IF BtoW(e[r], m) THEN "warn" ELSE "plain")],
        [n \in Nodes |-> <<HeapNode(n, Place(n), m[n] = Black),
                           When(n \in Roots, Note(Place(n).x - 52, 140, "root")),
                           When(n \notin Reach(e), Note(Place(n).x, 56, "garbage"))>>],
        \* Between its two steps a mutator waits under its target.
        [p \in DOMAIN mutators |->
           Token(<<"mutator", p>>,
                 IF mutators[p].Z THEN Point(30 * p - 10, 246)
                 ELSE Point(Place(mutators[p].T).x + 22 * p - 11 * Len(mutators) - 11, 180),
                 IF Len(mutators) = 1 THEN "M" ELSE Words(<<"M", p>>), p)],
        FlushLeft(Note(30 * Len(mutators) + 12, 246, Words([p \in DOMAIN mutators |->
          Words(<<IF p > 1 THEN "; " ELSE "", "edge ", mutators[p].R, " to node ", mutators[p].T>>)]))),
        Note(240, 280, Words(status))>>)

HeapCaption(m, e, nextM, nextE, isCollector) ==
  LET actor == IF isCollector THEN "The collector " ELSE "A mutator "
      Only(set) == CHOOSE one \in set : TRUE
      moved == {r \in Edges : nextE[r] # e[r]}
  IN  actor \o Words(
        CASE Blacks(nextM) \ Blacks(m) # {} -> <<"blackens node ", Only(Blacks(nextM) \ Blacks(m)), ".">>
          [] nextM # m -> <<"whitens node ", Only(Blacks(m) \ Blacks(nextM)), ".">>
          [] moved # {} /\ isCollector -> <<"hangs a garbage node on the free list.">>
          [] moved # {} -> <<"points edge ", Only(moved), " at node ", nextE[Only(moved)][2], ".">>
          [] OTHER -> <<"takes a step that leaves the heap as it is.">>)
====================================================================
