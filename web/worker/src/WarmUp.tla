---- MODULE WarmUp ----
(* Goes through the translator, the search and a counterexample. *)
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
Apart == ~(pc[0] = "cs" /\ pc[1] = "cs")
====
