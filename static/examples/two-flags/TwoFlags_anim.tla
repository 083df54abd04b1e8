----------------------- MODULE TwoFlags_anim -----------------------
EXTENDS TwoFlags, Draw

Track == Course(8, 8, 464, 170, <<
  <<"idle", "idle">>,
  <<"raise", "raise", "own flag">>,
  <<"wait", "wait for the", "other to fall">>,
  <<"cs", "critical", "section">>,
  <<"lower", "lower", "own flag">> >>, {0, 1})

Blocked(i) == pc[i] = "wait" /\ flag[1 - i]

AnimView == Canvas(480, 320, <<
  Zone(Track, "cs", IF MutualExclusion THEN "good" ELSE "bad"),
  Lanes(Track), Runners(Track, pc),
  [i \in {0, 1} |->
     LET gate == Spot(Track, i, "wait") IN
     <<When(flag[1 - i], Rect(gate.x + 24, gate.y - 20, 7, 40,
                              [id |-> ToString(<<"gate", i>>), rx |-> 3, fill |-> Hue(1 - i)])),
       Flag(<<"flag", i>>, 150 + 160 * i, 226, flag[i], i),
       Note(160 + 160 * i, 262, Words(<<"flag ", i, IF flag[i] THEN " is up" ELSE " is down">>))>>],
  When(Blocked(0) /\ Blocked(1), Banner(8, 284, 464, "Deadlock: each waits for the other", "bad"))>>)

Deed(i) ==
  CASE flag'[i] /\ ~flag[i] -> "raises its flag, which bars the other's way."
    [] flag[i] /\ ~flag'[i] -> "lowers its flag."
    [] pc'[i] = "cs" -> "sees the other flag down, and enters."
    [] pc[i] = "cs" -> "leaves the critical section."
    [] pc[i] = "idle" -> "wants to enter."
    [] OTHER -> "goes on to " \o pc'[i] \o "."

AnimCaption ==
  IF pc' = pc THEN "A process may enter only while the other's flag is down."
  ELSE LET i == CHOOSE i \in {0, 1} : pc'[i] # pc[i] IN Words(<<"Process ", i, " ", Deed(i)>>)
====================================================================
