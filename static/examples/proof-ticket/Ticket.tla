-------------------------- MODULE Ticket ---------------------------
(* Each process draws a number, and waits until it is called. *)
EXTENDS Naturals
CONSTANTS N,
          Max  \* where a search stops; the proof knows no such bound
ASSUME N \in Nat
VARIABLES num, next, turn, index

Procs == 0..N - 1
TypeOK == /\ num \in Nat /\ next \in Nat /\ index \in Nat
          /\ turn \in [Procs -> Nat]

I == /\ DOMAIN turn = Procs /\ 0 < next
     /\ \A k \in Procs : \A l \in Procs \ {k} :
          turn[k] < num /\ (turn[k] = 0 \/ turn[k] # turn[l])

(* --outline Ticket
  {| num = 0 /\ next = 0 /\ index = 0 /\ turn = [k \in Procs |-> 0] |}
  index := 0;
  while index < N
  inv {| DOMAIN turn = Procs /\ \A k \in Procs : k < index => turn[k] = 0 |}
  do turn[index] := 0; index := index + 1 od;
  num := 1; next := 1;
  cobegin
    scheme i \in Procs :
      {| I |}
      while TRUE inv {| I |} do
        {| I |}
        atomic turn[i] := num; num := num + 1 end;
        {| I |}
        wait turn[i] = next end;
        {| I /\ turn[i] = next |}
        cs: next := next + 1
      od
      {| FALSE |}
  coend
  {| N = 0 |}
*)

Small == num <= Max
MutualExclusion ==
  \A i, j \in Procs : pc[1, i] = "cs" /\ pc[1, j] = "cs" => i = j
THEOREM Exclusion == Assertions => MutualExclusion
  BY DEF Assertions, MutualExclusion, cs_pre, c1_members, I
====================================================================
