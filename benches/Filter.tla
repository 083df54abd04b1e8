--------------------------- MODULE Filter ---------------------------
(* Peterson's lock for N processes: each of N - 1 levels holds one back.
   Many small steps on small values. *)
EXTENDS Integers
CONSTANT N
Procs == 1..N

(* --algorithm Filter {
  variables level = [p \in Procs |-> 0], victim = [l \in 1..N - 1 |-> 0];

  fair process (proc \in Procs) {
    idle:- while (TRUE) {
      climb: while (level[self] < N - 1) {
               level[self] := level[self] + 1;
        yield: victim[level[self]] := self;
        wait:  await \/ victim[level[self]] # self
                     \/ \A p \in Procs \ {self} : level[p] < level[self];
      };
      cs: level[self] := 0;
    }
  }
} *)

MutualExclusion == \A p, q \in Procs : pc[p] = "cs" /\ pc[q] = "cs" => p = q
\* The processes are alike, so one stands for all.
NoStarvation == pc[1] = "climb" ~> pc[1] = "cs"
=====================================================================
