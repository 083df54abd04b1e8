------------------------ MODULE Ticket_anim ------------------------
EXTENDS Ticket, Draw

Track == Course(8, 8, 464, 200, <<
  <<"idle", "idle">>,
  <<"take", "take a", "ticket">>,
  <<"wait", "wait to", "be called">>,
  <<"cs", "critical", "section">>,
  <<"leave", "call the", "next">> >>, Procs)

\* A ticket that nobody holds lies unseen in the dispenser.
Slip(i) ==
  LET at == Spot(Track, i, pc[i])
      tone == IF ticket[i] = serving THEN "warn" ELSE "plain"
  IN  IF ticket[i] = None THEN Styled([opacity |-> 0], Moving(<<"ticket", i>>, Point(146, 240), <<>>))
      ELSE Styled([opacity |-> 1],
                  Moving(<<"ticket", i>>, Point(at.x + 29, at.y),
                         <<Styled([rx |-> 3], Box(-14, -11, 28, 22, tone)),
                           Label(0, 0, Words(<<"#", ticket[i]>>))>>))

AnimView == Canvas(480, 324, <<
  Zone(Track, "cs", IF MutualExclusion THEN "good" ELSE "bad"),
  Lanes(Track), Runners(Track, pc),
  Cell(146, 240, "next ticket", Words(<<"#", next>>)),
  Cell(330, 240, "now serving", Words(<<"#", serving>>)),
  [i \in Procs |-> Slip(i)],
  When(~MutualExclusion, Banner(8, 290, 464, "Two processes are in the critical section", "bad"))>>)

Deed(i) ==
  CASE pc[i] = "take" -> Words(<<"takes ticket #", ticket'[i], ".">>)
    [] pc'[i] = "cs" -> Words(<<"holds #", ticket[i], ", which is being served, and enters.">>)
    [] serving' # serving -> Words(<<"calls ticket #", serving', ".">>)
    [] pc[i] = "cs" -> "leaves the critical section."
    [] pc[i] = "idle" -> "wants to enter."
    [] OTHER -> "goes on to " \o pc'[i] \o "."

AnimCaption ==
  IF pc' = pc THEN "Processes enter in the order of their tickets."
  ELSE LET i == CHOOSE i \in Procs : pc'[i] # pc[i] IN Words(<<"Process ", i, " ", Deed(i)>>)
====================================================================
