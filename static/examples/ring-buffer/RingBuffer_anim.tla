---------------------- MODULE RingBuffer_anim ----------------------
EXTENDS RingBuffer, Draw

Place(radius) == Ring(240, 135, radius, 0..Size - 1)
InUse(i) == (i - first) % Size < count

Slot(i) ==
  LET at == Place(62 + 3 * Size)[i]
  IN  IF InUse(i) THEN Vertex(i, at, slot[i], Colour("accent-soft"), Colour("ink"))
      ELSE Styled([opacity |-> "0.4", stroke_dasharray |-> "4 4"],
                  Vertex(i, at, slot[i], Colour("paper"), Colour("ink")))

AnimView == Canvas(480, 320, <<
  [i \in 0..Size - 1 |-> Slot(i)],
  Arrow("first", Place(14)[first], Place(36 + 3 * Size)[first], "accent"),
  Note(240, 135, "first"),
  Note(240, 262, "The queue that it stands for, oldest first"),
  Queue("queue", 237 - 27 * Size, 278, Size, Contents)>>)

AnimCaption ==
  CASE count' > count -> Words(<<"Put stores item ", Contents'[count'], " behind the others.">>)
    [] count' < count -> Words(<<"Take removes item ", slot[first], ", only by moving first on.">>)
    [] OTHER -> "Dashed slots hold leftovers, which are not in the queue."
====================================================================
