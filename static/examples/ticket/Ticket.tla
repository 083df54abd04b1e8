-------------------------- MODULE Ticket ---------------------------
(* Take a numbered ticket, and wait until it is called. At most N
   tickets are out at once, so the numbers can wrap round at N. *)
EXTENDS Integers
CONSTANT N

Procs == 1..N
None == -1

(* --algorithm Ticket {
  variables next = 0, serving = 0;

  fair process (proc \in Procs) variables ticket = None; {
    idle:- while (TRUE) {  \* ":-" lets a process stay idle for ever
      take:  ticket := next;
             next := (next + 1) % N;
      wait:  await serving = ticket;
      cs:    skip;  \* the critical section
      leave: serving := (serving + 1) % N;
             ticket := None;
    }
  }
} *)

MutualExclusion ==
  \A i, j \in Procs : pc[i] = "cs" /\ pc[j] = "cs" => i = j
NoStarvation == \A i \in Procs : pc[i] = "wait" ~> pc[i] = "cs"
====================================================================
