----------------------- MODULE Peterson_anim -----------------------
EXTENDS Peterson, Draw

Track == Course(8, 8, 464, 170, <<
  <<"a0", "a0", "idle">>,
  <<"a1", "a1", "first", "write">>,
  <<"a2", "a2", "second", "write">>,
  <<"a3a", "a3a", "look at", "flag">>,
  <<"a3b", "a3b", "look at", "turn">>,
  <<"cs", "cs", "critical", "section">>,
  <<"a4", "a4", "lower", "flag">> >>, {0, 1})

AnimView == Canvas(480, 320, <<
  Zone(Track, "cs", IF MutualExclusion THEN "good" ELSE "bad"),
  Lanes(Track), Runners(Track, pc),
  [i \in {0, 1} |->
     <<Flag(<<"flag", i>>, 80 + 300 * i, 226, flag[i], i),
       Note(90 + 300 * i, 262, Words(<<"flag ", i, IF flag[i] THEN " is up" ELSE " is down">>))>>],
  Styled([rx |-> 19], Box(195, 206, 90, 38, "plain")),
  Token("turn", Point(215 + 50 * turn, 225), turn, turn),
  Note(240, 262, "turn"),
  When(~MutualExclusion, Banner(8, 284, 464, "Both processes are in the critical section", "bad"))>>)

Deed(i) ==
  CASE flag'[i] /\ ~flag[i] -> "raises its flag."
    [] flag[i] /\ ~flag'[i] -> "lowers its flag."
    [] pc[i] \in {"a1", "a2"} -> Words(<<"gives the turn to process ", turn', ".">>)
    [] pc[i] = "a3a" /\ pc'[i] = "cs" -> "sees the other flag down, and enters."
    [] pc[i] = "a3a" -> "sees the other flag up, so the turn must decide."
    [] pc[i] = "a3b" /\ pc'[i] = "cs" -> "finds that the turn is its own, and enters."
    [] pc[i] = "a3b" -> "does not have the turn, and looks again."
    [] pc[i] = "cs" -> "leaves the critical section."
    [] pc[i] = "a0" -> "wants to enter."
    [] OTHER -> "goes on to " \o pc'[i] \o "."

AnimCaption ==
  IF pc' = pc THEN "At most one process may be in the critical section."
  ELSE LET i == CHOOSE i \in {0, 1} : pc'[i] # pc[i] IN Words(<<"Process ", i, " ", Deed(i)>>)
====================================================================
