------------------------ MODULE RWAny_anim -------------------------
EXTENDS RWAny, Draw

Table == INSTANCE RWTable_anim

\* The table's picture needs a reader and a writer. Without, a list will do.
List == Canvas(480, 70 + 24 * (NR + NW), <<
  [k \in Procs |-> Note(240, 24 * k, Words(<<"process ", k, " is at ", next[k]>>))],
  Label(240, 40 + 24 * (NR + NW), Words(<<"rdcnt = ", rdcnt, " · rd = ", rd, " · wt = ", wt>>))>>)

AnimView == IF NR = 0 \/ NW = 0 THEN List ELSE Table!AnimView
AnimCaption == Table!AnimCaption
====================================================================
