---------------------- MODULE ReadersWriters -----------------------
(* Any number of readers, or one writer: the first solution of
   Courtois, Heymans and Parnas (1971). The labels are those of Vera
   Pantelic's thesis (2006). Each process runs once. *)
EXTENDS Integers, Sequences
CONSTANTS NR, NW

Readers == 1..NR
Writers == NR + 1..NR + NW

\* A negative count says how many processes sleep in the queue.
Semaphore == [count |-> 1, queue |-> <<>>]
Sleeps(p, sem) == \E i \in DOMAIN sem.queue : sem.queue[i] = p

(* --algorithm ReadersWriters {
  variables mutex = Semaphore,  \* guards rdcnt
            w = Semaphore,      \* held by a writer, or by all readers
            rdcnt = 0;

  macro P(sem) {
    sem := [count |-> sem.count - 1,
            queue |-> IF sem.count > 0 THEN <<>> ELSE Append(sem.queue, self)]
  }
  macro V(sem) {
    sem := [count |-> sem.count + 1,
            queue |-> IF sem.count < 0 THEN Tail(sem.queue) ELSE <<>>]
  }
  \* The step after a P waits until a V has woken the process.
  macro Awake(sem) { await ~Sleeps(self, sem) }

  fair process (reader \in Readers) {
    r1: P(mutex);
    r2: Awake(mutex); rdcnt := rdcnt + 1;
    r3: if (rdcnt = 1) { P(w) };  \* the first locks writers out
    r4: Awake(w); V(mutex);
    r5: skip;                     \* read
    r6: P(mutex);
    r7: Awake(mutex); rdcnt := rdcnt - 1;
    r8: if (rdcnt = 0) { V(w) };  \* the last lets them in
    r9: V(mutex);
  }

  fair process (writer \in Writers) {
    w1: P(w);
    w2: Awake(w);                 \* write
    w3: V(w);
  }
} *)

Reading == {p \in Readers : pc[p] = "r5"}
Writing == {p \in Writers : pc[p] = "w2" /\ ~Sleeps(p, w)}

WritersAreAlone == \A p \in Writing : Reading = {} /\ Writing = {p}
====================================================================
