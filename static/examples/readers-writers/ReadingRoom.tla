------------------------ MODULE ReadingRoom ------------------------
(* The picture of readers and writers, for the program and the table. *)
EXTENDS Draw

(* `stop` gives each process's label. A semaphore is a record with a
   `count` and a `queue`, to which a sleeping process moves. *)
Room(readers, writers, stop, mutex, w, rdcnt, isSafe) ==
  LET top == 48 + 30 * Cardinality(readers)
      bottom == top + 46 + 30 * Cardinality(writers)
      upper == Course(5, 4, 470, top - 4, <<
        <<"r1", "P", "mutex">>, <<"r2", "count", "up">>, <<"r3", "first:", "P(w)">>,
        <<"r4", "V", "mutex">>, <<"r5", "read">>, <<"r6", "P", "mutex">>,
        <<"r7", "count", "down">>, <<"r8", "last:", "V(w)">>, <<"r9", "V", "mutex">>,
        <<"Done", "done">> >>, readers)
      lower == Course(146, top + 10, 188, bottom - top - 10, <<
        <<"w1", "P(w)">>, <<"w2", "write">>, <<"w3", "V(w)">>, <<"Done", "done">> >>, writers)
      tone == IF isSafe THEN "good" ELSE "bad"
      Bench(x, name, sem) ==
        <<Box(x, bottom + 14, 176, 40, "plain"),
          When(sem.queue = <<>>, Note(x + 88, bottom + 34, "nobody asleep")),
          Label(x + 88, bottom + 68, Words(<<name, " = ", sem.count>>))>>
      Seat(x, sem, p) == Point(x - 8 + 30 * SelectInSeq(sem.queue, LAMBDA q : q = p), bottom + 34)
      Process(p) ==
        LET home == Spot(IF p \in readers THEN upper ELSE lower, p, stop[p])
            at == CASE Contains(mutex.queue, p) -> Seat(8, mutex, p)
                    [] Contains(w.queue, p) -> Seat(296, w, p)
                    [] OTHER -> home
            hue == IF p \in readers THEN p - 1 ELSE p - 1 - Cardinality(readers)
            initial == IF p \in readers THEN "R" ELSE "W"
        IN  <<When(at # home, Circle(home.x, home.y, 11, [fill |-> "none", stroke |-> Hue(hue),
                                                          stroke_dasharray |-> "3 3"])),
              Token(p, at, Words(<<initial, p>>), hue)>>
  IN  Canvas(480, bottom + 84, <<
        Zone(upper, "r5", tone), Lanes(upper),
        Zone(lower, "w2", tone), Lanes(lower),
        When(~isSafe, Banner(340, top + 20, 134, "Not alone!", "bad")),
        Bench(8, "mutex", mutex), Cell(240, bottom + 34, "rdcnt", rdcnt), Bench(296, "w", w),
        [p \in readers \cup writers |-> Process(p)]>>)

Name(p, readers) == Words(<<IF p \in readers THEN "Reader " ELSE "Writer ", p>>)

\* What a step did to a semaphore, in words.
Change(name, old, new) ==
  LET woken == ToSet(old.queue) \ ToSet(new.queue) IN
  CASE new.count < old.count /\ new.count < 0 -> <<" finds ", name, " taken, and sleeps in its queue.">>
    [] new.count < old.count -> <<" takes ", name, ".">>
    [] woken # {} -> <<" hands ", name, " to process ", CHOOSE p \in woken : TRUE, ", which wakes.">>
    [] OTHER -> <<" releases ", name, ".">>
====================================================================
