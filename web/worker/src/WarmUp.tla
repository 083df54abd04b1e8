---- MODULE WarmUp ----
(* Goes through the translator, the search or the solver, and a counterexample. *)
EXTENDS Integers
(* --algorithm WarmUp {
  variables busy = [p \in 0..1 |-> FALSE];
  process (proc \in {0, 1}) {
    test: while (TRUE) {
      if (busy[1 - self]) { goto test };
      set: busy[self] := TRUE;
      cs: busy[self] := FALSE;
    }
  }
} *)
TypeOK == busy \in [0..1 -> BOOLEAN] /\ pc \in [0..1 -> {"test", "set", "cs"}]
Apart == ~(pc[0] = "cs" /\ pc[1] = "cs")
====
