------------------------ MODULE CCache_anim ------------------------
EXTENDS CompletePicture

AnimView == Canvas(480, 266, Diagram(Complete, Addr, {}))
AnimCaption == Story(Complete, Complete')
====================================================================
