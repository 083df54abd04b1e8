------------------------- MODULE Jugs_anim -------------------------
EXTENDS Jugs, Draw

Jug(j, x) ==
  LET Height(amount) == (200 * amount) \div Capacity.large
      Above(amount) == 220 - Height(amount)
  IN  <<Rect(x - 55, Above(litres[j]), 110, Height(litres[j]),
             [id |-> j, fill |-> Colour("accent"), opacity |-> "0.5"]),
        Styled([fill |-> "none", stroke |-> Colour("ink"), rx |-> 3],
               Box(x - 55, Above(Capacity[j]), 110, Height(Capacity[j]), "plain")),
        Bold(Label(x, 238, Words(<<litres[j], " of ", Capacity[j], " litres">>)))>>

AnimView == Canvas(480, 296, <<
  Jug("small", 150), Jug("large", 330),
  IF Unsolved THEN Note(240, 275, Words(<<"Wanted: ", Goal, " litres">>))
  ELSE Banner(120, 260, 240, Words(<<Goal, " litres, measured">>), "good")>>)

AnimCaption ==
  LET fuller == {j \in Jugs : litres'[j] > litres[j]}
      emptier == {j \in Jugs : litres'[j] < litres[j]}
      The(jugs) == "the " \o (CHOOSE j \in jugs : TRUE) \o " jug"
  IN  CASE fuller = {} /\ emptier = {} -> "No water has moved."
        [] emptier = {} -> "Fill " \o The(fuller) \o "."
        [] fuller = {} -> "Empty " \o The(emptier) \o "."
        [] OTHER -> "Pour " \o The(emptier) \o " into " \o The(fuller) \o "."
====================================================================
