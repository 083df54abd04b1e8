------------------------- MODULE Semaphore -------------------------
(* A semaphore without a queue. "fair" is weak fairness: it helps
   only a process that can move without interruption. *)
EXTENDS Integers
CONSTANT N

(* --algorithm Semaphore {
  variables permits = 1;

  fair process (proc \in 1..N) {
    idle: while (TRUE) {
      wait:   await permits > 0;
              permits := permits - 1;
      cs:     skip;  \* the critical section
      signal: permits := permits + 1;
    }
  }
} *)

MutualExclusion ==
  \A i, j \in 1..N : pc[i] = "cs" /\ pc[j] = "cs" => i = j
NoStarvation == \A i \in 1..N : pc[i] = "wait" ~> pc[i] = "cs"
====================================================================
