------------------------ MODULE Drain_anim -------------------------
EXTENDS Drain, LazyPicture

AnimView == Canvas(480, 306, <<
  LazyDiagram({}),
  Banner(4, 272, 472,
         Words(<<IF Drained THEN "All queues are empty" ELSE "Messages are on their way", " · budget left: ", left>>),
         IF Drained THEN "good" ELSE "plain")>>)
====================================================================
