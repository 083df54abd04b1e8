--------------------- MODULE TestThenSet_anim ----------------------
EXTENDS TestThenSet, Draw

Track == Course(8, 8, 464, 176, <<
  <<"idle", "idle">>,
  <<"test", "test: all", "flags down?">>,
  <<"set", "set: raise", "own flag">>,
  <<"cs", "critical", "section">>,
  <<"lower", "lower", "own flag">> >>, Procs)

AnimView == Canvas(480, 320, <<
  Zone(Track, "cs", IF MutualExclusion THEN "good" ELSE "bad"),
  Lanes(Track), Runners(Track, pc),
  [i \in Procs |->
     LET x == (480 * i) \div (N + 1)
         gate == Spot(Track, i, "test") IN
     <<When(\E j \in Procs : flag[j],
            Rect(gate.x + 24, gate.y - 14, 7, 28,
                 [id |-> ToString(<<"gate", i>>), rx |-> 3, fill |-> Colour("muted")])),
       Flag(<<"flag", i>>, x - 10, 228, flag[i], i - 1),
       Note(x, 264, Words(<<"flag ", i, IF flag[i] THEN " up" ELSE " down">>))>>],
  When(~MutualExclusion, Banner(8, 284, 464, "Two processes are in the critical section", "bad"))>>)

Deed(i) ==
  CASE flag'[i] /\ ~flag[i] /\ (\E j \in Procs : flag[j]) ->
         "raises its flag and enters. What it saw is no longer true."
    [] flag'[i] /\ ~flag[i] -> "raises its flag and enters."
    [] flag[i] /\ ~flag'[i] -> "lowers its flag."
    [] pc[i] = "test" -> "sees every flag down, and will not look again."
    [] pc[i] = "cs" -> "leaves the critical section."
    [] pc[i] = "idle" -> "wants to enter."
    [] OTHER -> "goes on to " \o pc'[i] \o "."

AnimCaption ==
  IF pc' = pc THEN "At most one process may be in the critical section."
  ELSE LET i == CHOOSE i \in Procs : pc'[i] # pc[i] IN Words(<<"Process ", i, " ", Deed(i)>>)
====================================================================
