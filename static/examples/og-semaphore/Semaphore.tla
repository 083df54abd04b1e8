------------------------- MODULE Semaphore -------------------------
(* Two processes, called I and J, share a binary semaphore. *)
CONSTANTS I, J
VARIABLES out,  \* the semaphore is free
          who   \* auxiliary: the process that took it last

TypeOK == out \in BOOLEAN /\ who \in {I, J}

(* --outline Semaphore
  {| I # J |}
  out := TRUE;
  cobegin
    {| I # J |}
    while TRUE inv {| I # J |} do
      {| I # J |}
      await out then out := FALSE; who := I end;
      {| ~out /\ who = I /\ I # J |}
      csI: out := TRUE
    od
    {| FALSE |}
  ||
    {| I # J |}
    while TRUE inv {| I # J |} do
      {| I # J |}
      await out then out := FALSE; who := J end;
      {| ~out /\ who = J /\ I # J |}
      csJ: out := TRUE
    od
    {| FALSE |}
  coend
  {| FALSE |}
*)

MutualExclusion == ~(pc[1] = "csI" /\ pc[2] = "csJ")
THEOREM Exclusion == Assertions => MutualExclusion
====================================================================
