---------------------- MODULE LazyCache_anim -----------------------
EXTENDS LazyPicture

AnimView == Canvas(480, 266, LazyDiagram({}))
====================================================================
