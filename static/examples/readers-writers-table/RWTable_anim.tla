----------------------- MODULE RWTable_anim ------------------------
EXTENDS RWTable, ReadingRoom

\* A process that sleeps or has just woken is still at its P.
Stop(label) ==
  CASE label \in {"waitAtPm1", "rlseAtPm1"} -> "r1"
    [] label \in {"waitAtPwr", "rlseAtPwr"} -> "r3"
    [] label \in {"waitAtPm2", "rlseAtPm2"} -> "r6"
    [] label \in {"waitAtPww", "rlseAtPww"} -> "w1"
    [] label = "EOP" -> "Done"
    [] OTHER -> label
Seen(sem) == [count |-> sem.cnt, queue |-> SetToSeq(sem.set)]

AnimView == Room(Readers, Writers, [k \in Procs |-> Stop(next[k])], Seen(m), Seen(w), rdcnt, Safe)

Deed(k) ==
  CASE m' # m -> Change("mutex", Seen(m), Seen(m'))
    [] w' # w -> Change("w", Seen(w), Seen(w'))
    [] rdcnt' # rdcnt -> <<" makes the count of readers ", rdcnt', ".">>
    [] next[k] = "r3" -> <<" is not the first: the readers already hold w.">>
    [] next[k] = "r8" -> <<" is not the last: the readers keep w.">>
    [] next[k] = "r5" -> <<" has read.">>
    [] next[k] = "w2" -> <<" has written.">>
    [] OTHER -> <<" has been woken, and goes on.">>

AnimCaption ==
  LET moved == {k \in Procs : next'[k] # next[k] /\ k \notin m.set \cup w.set} IN
  IF moved = {} THEN "Readers may share the data; a writer must be alone."
  ELSE LET k == CHOOSE k \in moved : TRUE IN Name(k, Readers) \o Words(Deed(k))
====================================================================
