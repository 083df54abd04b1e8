-------------------------- MODULE RWTable --------------------------
(* The readers/writers program as a function table of 41 columns:
   appendix B of Vera Pantelic's thesis (2006). The table's pID, the
   process that moves, is the parameter k. *)
EXTENDS Integers
CONSTANTS NR, NW
VARIABLES m, w,    \* semaphores: a count, and the set of sleepers
          rdcnt,   \* the program's count of readers
          rd, wt,  \* how many readers and writers are active
          next     \* each process's next statement
vars == <<m, w, rdcnt, rd, wt, next>>

Readers == 1..NR
Writers == NR + 1..NR + NW
Procs == Readers \cup Writers

Init == /\ m = [cnt |-> 1, set |-> {}]
        /\ w = [cnt |-> 1, set |-> {}]
        /\ rdcnt = 0 /\ rd = 0 /\ wt = 0
        /\ next = [k \in Procs |-> IF k \in Readers THEN "r1" ELSE "w1"]

Reader(k, label) == k \in Readers /\ next[k] = label
Writer(k, label) == k \in Writers /\ next[k] = label
Goto(k, label) == next' = [next EXCEPT ![k] = label]

\* Where a sleeper goes when it is woken.
AtM == [waitAtPm1 |-> "rlseAtPm1", waitAtPm2 |-> "rlseAtPm2"]
AtW == [waitAtPwr |-> "rlseAtPwr", waitAtPww |-> "rlseAtPww"]
WriterAtW == [waitAtPww |-> "rlseAtPww"]

\* P either takes the semaphore or sleeps. V either gives it back or
\* wakes any one sleeper, while k goes on to the label.
Take(sem) == sem' = [sem EXCEPT !.cnt = @ - 1]
Sleep(sem, k) == sem' = [cnt |-> sem.cnt - 1, set |-> sem.set \cup {k}]
Give(sem) == sem' = [sem EXCEPT !.cnt = @ + 1]
Wake(sem, woken, k, label) ==
  \E t \in sem.set :
    /\ sem' = [cnt |-> sem.cnt + 1, set |-> sem.set \ {t}]
    /\ next' = [next EXCEPT ![t] = IF @ \in DOMAIN woken THEN woken[@] ELSE @,
                            ![k] = label]

\* One arm a column. FALSE marks a column that should never apply.
Column(k) ==
  CASE Reader(k, "r1") /\ m.cnt > 1 -> FALSE                     \* 1
    [] Reader(k, "r1") /\ m.cnt = 1 ->                           \* 2
         Take(m) /\ Goto(k, "r2") /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Reader(k, "r1") /\ m.cnt < 1 ->                           \* 3
         /\ Sleep(m, k) /\ Goto(k, "waitAtPm1")
         /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Reader(k, "waitAtPm1") -> UNCHANGED vars                  \* 4
    [] Reader(k, "rlseAtPm1") ->                                 \* 5
         Goto(k, "r2") /\ UNCHANGED <<m, w, rdcnt, rd, wt>>
    [] Reader(k, "r2") ->                                        \* 6
         /\ rdcnt' = rdcnt + 1 /\ Goto(k, "r3")
         /\ UNCHANGED <<m, w, rd, wt>>
    [] Reader(k, "r3") /\ rdcnt = 1 /\ w.cnt > 1 -> FALSE        \* 7
    [] Reader(k, "r3") /\ rdcnt = 1 /\ w.cnt = 1 ->              \* 8
         /\ Take(w) /\ Goto(k, "r4") /\ rd' = rd + 1
         /\ UNCHANGED <<m, rdcnt, wt>>
    [] Reader(k, "r3") /\ rdcnt = 1 /\ w.cnt < 1 ->              \* 9
         /\ Sleep(w, k) /\ Goto(k, "waitAtPwr")
         /\ UNCHANGED <<m, rdcnt, rd, wt>>
    [] Reader(k, "r3") /\ rdcnt < 1 -> FALSE                     \* 10
    [] Reader(k, "r3") /\ rdcnt > 1 /\ w.cnt < 1 ->              \* 11
         /\ Goto(k, "r4") /\ rd' = rd + 1
         /\ UNCHANGED <<m, w, rdcnt, wt>>
    [] Reader(k, "r3") /\ rdcnt > 1 /\ w.cnt >= 1 -> FALSE       \* 12
    [] Reader(k, "waitAtPwr") -> UNCHANGED vars                  \* 13
    [] Reader(k, "rlseAtPwr") ->                                 \* 14
         /\ Goto(k, "r4") /\ rd' = rd + 1
         /\ UNCHANGED <<m, w, rdcnt, wt>>
    [] Reader(k, "r4") /\ m.cnt > 0 -> FALSE                     \* 15
    [] Reader(k, "r4") /\ m.cnt = 0 ->                           \* 16
         Give(m) /\ Goto(k, "r5") /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Reader(k, "r4") /\ m.cnt < 0 ->                           \* 17
         Wake(m, AtM, k, "r5") /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Reader(k, "r5") ->                                        \* 18
         Goto(k, "r6") /\ UNCHANGED <<m, w, rdcnt, rd, wt>>
    [] Reader(k, "r6") /\ m.cnt > 1 -> FALSE                     \* 19
    [] Reader(k, "r6") /\ m.cnt = 1 ->                           \* 20
         Take(m) /\ Goto(k, "r7") /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Reader(k, "r6") /\ m.cnt < 1 ->                           \* 21
         /\ Sleep(m, k) /\ Goto(k, "waitAtPm2")
         /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Reader(k, "waitAtPm2") -> UNCHANGED vars                  \* 22
    [] Reader(k, "rlseAtPm2") ->                                 \* 23
         Goto(k, "r7") /\ UNCHANGED <<m, w, rdcnt, rd, wt>>
    [] Reader(k, "r7") ->                                        \* 24
         /\ rdcnt' = rdcnt - 1 /\ Goto(k, "r8")
         /\ UNCHANGED <<m, w, rd, wt>>
    [] Reader(k, "r8") /\ rdcnt = 0 /\ w.cnt > 0 -> FALSE        \* 25
    [] Reader(k, "r8") /\ rdcnt = 0 /\ w.cnt = 0 ->              \* 26
         /\ Give(w) /\ Goto(k, "r9") /\ rd' = rd - 1
         /\ UNCHANGED <<m, rdcnt, wt>>
    [] Reader(k, "r8") /\ rdcnt = 0 /\ w.cnt < 0 ->              \* 27
         /\ Wake(w, WriterAtW, k, "r9") /\ rd' = rd - 1
         /\ UNCHANGED <<m, rdcnt, wt>>
    [] Reader(k, "r8") /\ rdcnt < 0 -> FALSE                     \* 28
    [] Reader(k, "r8") /\ rdcnt > 0 ->                           \* 29
         /\ Goto(k, "r9") /\ rd' = rd - 1
         /\ UNCHANGED <<m, w, rdcnt, wt>>
    [] Reader(k, "r9") /\ m.cnt > 0 -> FALSE                     \* 30
    [] Reader(k, "r9") /\ m.cnt = 0 ->                           \* 31
         Give(m) /\ Goto(k, "EOP") /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Reader(k, "r9") /\ m.cnt < 0 ->                           \* 32
         Wake(m, AtM, k, "EOP") /\ UNCHANGED <<w, rdcnt, rd, wt>>
    [] Writer(k, "w1") /\ w.cnt > 1 -> FALSE                     \* 33
    [] Writer(k, "w1") /\ w.cnt = 1 ->                           \* 34
         /\ Take(w) /\ Goto(k, "w2") /\ wt' = wt + 1
         /\ UNCHANGED <<m, rdcnt, rd>>
    [] Writer(k, "w1") /\ w.cnt < 1 ->                           \* 35
         /\ Sleep(w, k) /\ Goto(k, "waitAtPww")
         /\ UNCHANGED <<m, rdcnt, rd, wt>>
    [] Writer(k, "waitAtPww") -> UNCHANGED vars                  \* 36
    [] Writer(k, "rlseAtPww") ->                                 \* 37
         /\ Goto(k, "w2") /\ wt' = wt + 1
         /\ UNCHANGED <<m, w, rdcnt, rd>>
    [] Writer(k, "w2") ->                                        \* 38
         Goto(k, "w3") /\ UNCHANGED <<m, w, rdcnt, rd, wt>>
    [] Writer(k, "w3") /\ w.cnt > 0 -> FALSE                     \* 39
    [] Writer(k, "w3") /\ w.cnt = 0 ->                           \* 40
         /\ Give(w) /\ Goto(k, "EOP") /\ wt' = wt - 1
         /\ UNCHANGED <<m, rdcnt, rd>>
    [] Writer(k, "w3") /\ w.cnt < 0 ->                           \* 41
         /\ Wake(w, AtW, k, "EOP") /\ wt' = wt - 1
         /\ UNCHANGED <<m, rdcnt, rd>>

Step(k) == next[k] # "EOP" /\ Column(k)
Finished == \A k \in Procs : next[k] = "EOP"

Next == (\E k \in Procs : Step(k)) \/ (Finished /\ UNCHANGED vars)
Spec == Init /\ [][Next]_vars /\ WF_vars(Next)

ReaderLabels == {"r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "EOP",
                 "waitAtPm1", "rlseAtPm1", "waitAtPwr", "rlseAtPwr",
                 "waitAtPm2", "rlseAtPm2"}
WriterLabels == {"w1", "w2", "w3", "EOP", "waitAtPww", "rlseAtPww"}
Semaphores == [cnt : -(NR + NW)..2, set : SUBSET Procs]

\* The ranges of appendix C.2, which leave room for impossible values.
TypeOK == /\ m \in Semaphores /\ w \in Semaphores
          /\ rdcnt \in -1..NR + 1 /\ rd \in -1..NR + 1 /\ wt \in -1..NW + 1
          /\ next \in [Procs -> ReaderLabels \cup WriterLabels]
          /\ \A k \in Readers : next[k] \in ReaderLabels
          /\ \A k \in Writers : next[k] \in WriterLabels

Safe == (rd = 0 \/ wt = 0) /\ wt < 2
CleanCompletion == <>Finished
====================================================================
