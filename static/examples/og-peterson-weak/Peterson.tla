------------------------- MODULE Peterson --------------------------
(* Peterson's algorithm, with the assertions of Eike Best. *)
EXTENDS Naturals
VARIABLES in1, in2, hold,
          pr1, pr2  \* auxiliary: how far each process has come

TypeOK == /\ in1 \in BOOLEAN /\ in2 \in BOOLEAN /\ hold \in 0..2
          /\ pr1 \in 0..3 /\ pr2 \in 0..3

Idle1 == pr1 = 0 /\ ~in1
Idle2 == pr2 = 0 /\ ~in2
\* If the other wrote hold last, it is still waiting.
Ahead1 == hold = 1 \/ (hold = 2 /\ pr2 = 2)
Ahead2 == hold = 2 \/ (hold = 1 /\ pr1 = 2)

(* --outline Peterson
  {| Idle1 /\ Idle2 |}
  cobegin
    {| Idle1 |}
    while TRUE inv {| Idle1 |} do
      {| Idle1 |}
      atomic in1 := TRUE; pr1 := 1 end;
      {| pr1 = 1 /\ in1 |}
      atomic hold := 1; pr1 := 2 end;
      {| pr1 = 2 /\ in1 /\ Ahead1 |}
      await ~in2 \/ hold # 1 then pr1 := 3 end;
      {| in1 /\ Ahead1 |}
      cs1: atomic in1 := FALSE; pr1 := 0 end
    od
    {| Idle1 |}
  ||
    {| Idle2 |}
    while TRUE inv {| Idle2 |} do
      {| Idle2 |}
      atomic in2 := TRUE; pr2 := 1 end;
      {| pr2 = 1 /\ in2 |}
      atomic hold := 2; pr2 := 2 end;
      {| pr2 = 2 /\ in2 /\ Ahead2 |}
      await ~in1 \/ hold # 2 then pr2 := 3 end;
      {| pr2 = 3 /\ in2 /\ Ahead2 |}
      cs2: atomic in2 := FALSE; pr2 := 0 end
    od
    {| Idle2 |}
  coend
  {| Idle1 /\ Idle2 |}
*)

MutualExclusion == ~(pc[1] = "cs1" /\ pc[2] = "cs2")
THEOREM Exclusion == Assertions => MutualExclusion
====================================================================
