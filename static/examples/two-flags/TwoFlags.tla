------------------------- MODULE TwoFlags -------------------------
(* Each process raises its flag, then waits for the other's to fall. *)
EXTENDS Integers

(* --algorithm TwoFlags {
  variables flag = [i \in {0, 1} |-> FALSE];

  process (proc \in {0, 1}) {
    idle: while (TRUE) {
      raise: flag[self] := TRUE;
      wait:  await ~flag[1 - self];
      cs:    skip;  \* the critical section
      lower: flag[self] := FALSE;
    }
  }
} *)

MutualExclusion == ~(pc[0] = "cs" /\ pc[1] = "cs")
===================================================================
