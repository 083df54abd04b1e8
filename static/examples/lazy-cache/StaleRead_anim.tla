---------------------- MODULE StaleRead_anim -----------------------
EXTENDS StaleRead, LazyPicture

Latest == FoldLeft(LAMBDA text, a : text \o " " \o Pair(latest[a], a), "", SetToSeq(Addr))

AnimView == Canvas(480, 306, <<
  LazyDiagram(stale),
  IF Linearizable THEN Banner(4, 272, 472, "Last written:" \o Latest, "plain")
  ELSE Banner(4, 272, 472, "A stale read: the last write was" \o Latest, "bad")>>)
====================================================================
