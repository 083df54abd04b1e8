----------------------- MODULE ACCache_anim ------------------------
EXTENDS ACCache, CompletePicture

Order == vrq \o vcq
IsOperation(entry) == \E op \in Op : ToString(entry) = ToString(op)
IsSound == \A k \in DOMAIN Order : IsOperation(Order[k])

Entry(k) ==
  LET entry == Order[k]
      texts == [n \in DOMAIN Order |-> ToString(Order[n])]
      at == Point(158 + (k - 1) * (IF Len(Order) <= 5 THEN 70 ELSE 280 \div (Len(Order) - 1)), 312)
  IN  Moving(Identity(texts, k), at,
             IF IsOperation(entry)
             THEN <<Box(-33, -19, 66, 38, IF entry[2] = "Wr" THEN "accent" ELSE "good"),
                    Note(0, -9, Words(<<"P", entry[1], " ", entry[2]>>)),
                    Label(0, 8, Pair(entry[3], entry[4]))>>
             ELSE <<Box(-33, -19, 66, 38, "bad"), Bold(Label(0, 0, ToString(entry)))>>)

AnimView == Canvas(480, 340, <<
  Diagram(Complete, Addr, {}),
  Note(50, 277, "database"), Box(4, 289, 92, 46, "plain"),
  [k \in 1..Cardinality(Addr) |->
     LET held == Contents(cc[pMax], Addr)[k]
     IN  Bold(Label(29 - 21 * Cardinality(Addr) + 42 * k, 312, Pair(held.d, held.a)))],
  Arrow("serve", Point(120, 312), Point(99, 312), "plain"),
  IF IsSound THEN Note(298, 277, "the serial order still to come: vrq, then vcq")
  ELSE Bold(Label(298, 277, "One read has fallen into four entries")),
  Box(120, 289, 356, 46, "plain"),
  [k \in DOMAIN Order |-> Entry(k)]>>)

AnimCaption ==
  CASE vdch' # vdch /\ UNCHANGED vars ->
         Words(<<"Only the database moves: processor ", Head(vrq)[1], " ", OpText(Head(vrq)), " there.">>)
    [] vdch' # vdch -> Story(Complete, Complete') \o " It is the last to do so, and the write happens in the database."
    [] ~IsSound' -> Story(Complete, Complete') \o " The read's four parts are spliced into vcq."
    [] OTHER -> Story(Complete, Complete')
====================================================================
