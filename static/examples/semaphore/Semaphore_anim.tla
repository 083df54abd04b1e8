---------------------- MODULE Semaphore_anim -----------------------
EXTENDS Semaphore, Draw

Track == Course(8, 8, 464, 210, <<
  <<"idle", "idle">>,
  <<"wait", "wait for", "the permit">>,
  <<"cs", "critical", "section">>,
  <<"signal", "return", "the permit">> >>, 1..N)

Holders == SetToSeq({i \in 1..N : pc[i] \in {"cs", "signal"}})
Permit(n, at) ==
  Moving(<<"permit", n>>, at, <<Group(
    <<Circle(-10, 0, 6, [fill |-> Colour("paper")]), Line(-4, 0, 16, 0, <<>>),
      Line(9, 0, 9, 6, <<>>), Line(15, 0, 15, 7, <<>>)>>,
    [stroke |-> Colour("warn"), stroke_width |-> 3, stroke_linecap |-> "round"])>>)

AnimView == Canvas(480, 310, <<
  Zone(Track, "cs", IF MutualExclusion THEN "good" ELSE "bad"),
  Lanes(Track), Runners(Track, pc),
  Box(170, 236, 140, 42, "plain"),
  Note(240, 294, Words(<<"permits in the semaphore: ", permits>>)),
  [n \in DOMAIN Holders |->
     LET at == Spot(Track, Holders[n], pc[Holders[n]]) IN Permit(n, Point(at.x + 34, at.y))],
  [n \in 1..permits |-> Permit(Len(Holders) + n, Point(220 - 20 * permits + 40 * n, 257))],
  [i \in 1..N |->
     LET at == Spot(Track, i, "wait") IN
     When(pc[i] = "wait", Note(at.x - 46, at.y - 12, IF permits > 0 THEN "could go" ELSE "blocked"))]>>)

Deed(i) ==
  LET waiting == {j \in 1..N \ {i} : pc[j] = "wait"} IN
  CASE permits' < permits /\ waiting # {} ->
         Words(<<"takes the permit, ahead of process ", CHOOSE j \in waiting : TRUE, ".">>)
    [] permits' < permits -> "takes the permit and enters."
    [] permits' > permits -> "returns the permit. Anyone may take it."
    [] pc[i] = "cs" -> "leaves the critical section."
    [] pc[i] = "idle" -> "wants to enter."
    [] OTHER -> "goes on to " \o pc'[i] \o "."

AnimCaption ==
  IF pc' = pc THEN "Only the holder of the permit may enter."
  ELSE LET i == CHOOSE i \in 1..N : pc'[i] # pc[i] IN Words(<<"Process ", i, " ", Deed(i)>>)
====================================================================
