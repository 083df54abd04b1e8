------------------------- MODULE Heap_anim -------------------------
(* The parts that the pictures of all the collectors have. *)
EXTENDS Draw

Column(n, count) == (480 * (2 * n - 1)) \div (2 * count)

HeapNode(n, at, isBlack) ==
  IF isBlack THEN Vertex(n, at, n, Colour("dark"), Colour("light"))
             ELSE Vertex(n, at, n, Colour("light"), Colour("dark"))

Phases == <<"blacken roots", "mark", "count", "sweep">>
PhaseBar(phase) == <<
  Styled([id |-> "phase"], Box(120 * phase - 116, 4, 112, 28, "accent")),
  [p \in DOMAIN Phases |-> IF p = phase THEN Bold(Label(120 * p - 60, 18, Phases[p]))
                                        ELSE Note(120 * p - 60, 18, Phases[p])]>>

\* Around the nth of the nodes, and dashed once it has passed the last.
CursorAt(n, count) ==
  Moving("cursor", Point(Column(IF n > count THEN count ELSE n, count), 42),
         <<Styled([stroke_dasharray |-> IF n > count THEN "4 4" ELSE "none"], Box(-34, 0, 68, 182, "accent")),
           Note(0, 169, "collector")>>)
====================================================================
