------------------------ MODULE Bakery_anim ------------------------
EXTENDS Bakery, Draw

Track == Course(8, 8, 464, 176, <<
  <<"idle", "idle">>,
  <<"look", "pick a", "number">>,
  <<"chosen", "lower", "flag">>,
  <<"settle", "wait for", "its flag">>,
  <<"defer", "compare", "numbers">>,
  <<"cs", "critical", "section">>,
  <<"leave", "give up", "number">> >>, Procs)

Desk(i) ==
  LET x == (480 * (2 * i - 1)) \div (2 * N)
      at == Spot(Track, i, pc[i])
  IN  <<Flag(<<"flag", i>>, x - 52, 226, choosing[i], i - 1),
        Note(x - 42, 260, "choosing"),
        Cell(x + 34, 226, Words(<<"number ", i>>), number[i]),
        When(pc[i] \in {"look", "settle", "defer"} /\ other[i] <= N,
             Moving(<<"eye", i>>, at, <<Note(-52, -12, Words(<<"looks at ", other[i]>>))>>))>>

AnimView == Canvas(480, 320, <<
  Zone(Track, "cs", IF MutualExclusion THEN "good" ELSE "bad"),
  Lanes(Track), Runners(Track, pc),
  [i \in Procs |-> Desk(i)],
  When(~MutualExclusion, Banner(8, 284, 464, "Two processes are in the critical section", "bad"))>>)

Deed(i) ==
  CASE pc[i] = "idle" -> <<"raises its flag: it is choosing a number.">>
    [] number'[i] > number[i] -> <<"takes number ", number'[i], ", one above the highest that it saw.">>
    [] pc[i] = "look" -> <<"reads number ", number[other[i]], " from process ", other[i], ".">>
    [] pc[i] = "chosen" -> <<"has chosen, and lowers its flag.">>
    [] pc'[i] = "cs" -> <<"has passed all the others, and enters.">>
    [] pc[i] = "settle" -> <<"turns to process ", other[i],
                             IF choosing[other[i]] THEN ", which is still choosing." ELSE ", whose flag is down.">>
    [] pc[i] = "defer" /\ number[other[i]] = 0 -> <<"passes process ", other[i], ", which has no number.">>
    [] pc[i] = "defer" -> <<"goes before process ", other[i], ": ", number[i], " against ", number[other[i]], ".">>
    [] pc[i] = "cs" -> <<"leaves the critical section.">>
    [] pc[i] = "leave" -> <<"gives up its number.">>
    [] OTHER -> <<"goes on to ", pc'[i], ".">>

AnimCaption ==
  LET moved == {i \in Procs : pc'[i] # pc[i] \/ other'[i] # other[i]} IN
  IF moved = {} THEN "The lowest number goes first; 0 means no number."
  ELSE LET i == CHOOSE i \in moved : TRUE IN Words(<<"Process ", i, " ">> \o Deed(i))
====================================================================
