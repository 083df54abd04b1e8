----------------------- MODULE History_anim ------------------------
EXTENDS History, LazyPicture

\* When no order exists, the latest reads are the suspects.
Puzzled ==
  {i \in Proc : ~SequentiallyConsistent /\ history[i] # <<>> /\ Last(history[i])[2] = "Rd"}

AnimView == Canvas(480, 306 + 20 * (MaxOps + 1), <<
  LazyDiagram(Puzzled),
  [i \in Proc |-> [k \in DOMAIN history[i] |->
     FlushLeft(Label((480 * (2 * i - 1)) \div (2 * N) - 46, 254 + 20 * k,
                     Words(<<k, ". ", OpText(history[i][k])>>)))]],
  IF SequentiallyConsistent
  THEN Banner(4, 272 + 20 * (MaxOps + 1), 472, "One plain memory could have done this", "good")
  ELSE Banner(4, 272 + 20 * (MaxOps + 1), 472, "No order of these operations explains the reads", "bad")>>)
====================================================================
