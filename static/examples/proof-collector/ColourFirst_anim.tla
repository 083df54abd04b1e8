--------------------- MODULE ColourFirst_anim ----------------------
EXTENDS ColourFirst, GraphPicture_anim

AnimView == HeapPicture(M, E, pc[1], ind, <<[Z |-> z, R |-> R, T |-> T]>>,
                        <<"counted: ", bc, " · last time: ", obc>>)
AnimCaption ==
  IF pc' = pc THEN "An amber edge leads from a black node to a white one."
  ELSE HeapCaption(M, E, M', E', pc'[1] # pc[1])
====================================================================
