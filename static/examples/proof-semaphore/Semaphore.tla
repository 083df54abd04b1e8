------------------------- MODULE Semaphore -------------------------
(* N processes share a binary semaphore. *)
EXTENDS Naturals
CONSTANT N
ASSUME N \in Nat
VARIABLES out,  \* the semaphore is free
          who   \* auxiliary: the process that took it last

TypeOK == out \in BOOLEAN /\ who \in 1..N

(* --outline Semaphore
  {| TRUE |}
  out := TRUE;
  cobegin
    scheme i \in 1..N :
      {| TRUE |}
      while TRUE inv {| TRUE |} do
        {| TRUE |}
        await out then out := FALSE; who := i end;
        {| ~out /\ who = i |}
        cs: out := TRUE
      od
      {| FALSE |}
  coend
  {| FALSE |}
*)

MutualExclusion ==
  \A i, j \in 1..N : pc[1, i] = "cs" /\ pc[1, j] = "cs" => i = j
THEOREM Exclusion == Assertions => MutualExclusion
  BY DEF Assertions, MutualExclusion, cs_pre, c1_members
====================================================================
