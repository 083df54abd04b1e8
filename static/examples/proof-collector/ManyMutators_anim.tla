--------------------- MODULE ManyMutators_anim ---------------------
EXTENDS ManyMutators, GraphPicture_anim

AnimView == HeapPicture(M, E, pc[<<1>>], ind, Muts,
                        <<"counted: ", bc, " · last time: ", obc, " · quiet passes: ", l>>)
AnimCaption ==
  IF pc' = pc THEN "An amber edge leads from a black node to a white one."
  ELSE HeapCaption(M, E, M', E', pc'[<<1>>] # pc[<<1>>])
====================================================================
