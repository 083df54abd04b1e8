-------------------- MODULE ReadersWriters_anim --------------------
EXTENDS ReadersWriters, ReadingRoom

\* A sleeper is still inside the P before its label.
Stop(p) ==
  IF Sleeps(p, mutex) \/ Sleeps(p, w)
  THEN CASE pc[p] = "r2" -> "r1" [] pc[p] = "r4" -> "r3" [] pc[p] = "r7" -> "r6" [] OTHER -> "w1"
  ELSE pc[p]

AnimView == Room(Readers, Writers, [p \in DOMAIN pc |-> Stop(p)], mutex, w, rdcnt, WritersAreAlone)

Deed(p) ==
  CASE mutex' # mutex -> Change("mutex", mutex, mutex')
    [] w' # w -> Change("w", w, w')
    [] rdcnt' # rdcnt -> <<" makes the count of readers ", rdcnt', ".">>
    [] pc[p] = "r3" -> <<" is not the first: the readers already hold w.">>
    [] pc[p] = "r8" -> <<" is not the last: the readers keep w.">>
    [] pc[p] = "r5" -> <<" has read.">>
    [] pc[p] = "w2" -> <<" has written.">>
    [] OTHER -> <<" goes on to ", pc'[p], ".">>

AnimCaption ==
  IF pc' = pc THEN "Readers may share the data; a writer must be alone."
  ELSE LET p == CHOOSE p \in DOMAIN pc : pc'[p] # pc[p] IN Name(p, Readers) \o Words(Deed(p))
====================================================================
