------------------------- MODULE Peterson -------------------------
(* Peterson's algorithm with the assignments at a1 and a2
   exchanged. Each label starts one atomic step. *)
EXTENDS Integers

Other(i) == 1 - i

(* --algorithm Peterson {
  variables flag = [i \in {0, 1} |-> FALSE], turn = 0;

  process (proc \in {0, 1}) {
    a0: while (TRUE) {
      a1:  turn := Other(self);
      a2:  flag[self] := TRUE;
      a3a: if (~flag[Other(self)]) { goto cs };
      a3b: if (turn = Other(self)) { goto a3a };
      cs:  skip;  \* the critical section
      a4:  flag[self] := FALSE;
    }
  }
} *)

MutualExclusion == ~(pc[0] = "cs" /\ pc[1] = "cs")
===================================================================
