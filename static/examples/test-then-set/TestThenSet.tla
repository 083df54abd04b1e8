------------------------ MODULE TestThenSet ------------------------
(* Look before you leap: a process waits until every flag is down,
   and then raises its own. Each label starts one atomic step. *)
EXTENDS Integers
CONSTANT N

Procs == 1..N

(* --algorithm TestThenSet {
  variables flag = [i \in Procs |-> FALSE];

  process (proc \in Procs) {
    idle: while (TRUE) {
      test:  await \A i \in Procs : ~flag[i];
      set:   flag[self] := TRUE;
      cs:    skip;  \* the critical section
      lower: flag[self] := FALSE;
    }
  }
} *)

MutualExclusion ==
  \A i, j \in Procs : pc[i] = "cs" /\ pc[j] = "cs" => i = j
====================================================================
