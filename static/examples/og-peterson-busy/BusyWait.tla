------------------------- MODULE BusyWait --------------------------
(* Peterson's algorithm, with the assertions of Apt and Olderog. *)
EXTENDS Naturals
VARIABLES flag1, flag2, turn,
          after1, after2  \* auxiliary: the process has written turn

TypeOK == /\ flag1 \in BOOLEAN /\ flag2 \in BOOLEAN /\ turn \in 0..2
          /\ after1 \in BOOLEAN /\ after2 \in BOOLEAN

Waiting1 == flag1 /\ after1 /\ turn \in {1, 2}
Waiting2 == flag2 /\ after2 /\ turn \in {1, 2}

(* --outline BusyWait
  {| TRUE |}
  flag1 := FALSE; flag2 := FALSE;
  cobegin
    {| ~flag1 |}
    while TRUE inv {| ~flag1 |} do
      {| ~flag1 |}
      atomic flag1 := TRUE; after1 := FALSE end;
      {| flag1 /\ ~after1 |}
      atomic turn := 1; after1 := TRUE end;
      {| Waiting1 |}
      while ~(flag2 => turn = 2) inv {| Waiting1 |} do
        {| Waiting1 |} skip
      od;
      {| flag1 /\ after1 /\ (flag2 /\ after2 => turn = 2) |}
      cs1: flag1 := FALSE
    od
    {| FALSE |}
  ||
    {| ~flag2 |}
    while TRUE inv {| ~flag2 |} do
      {| ~flag2 |}
      atomic flag2 := TRUE; after2 := FALSE end;
      {| flag2 /\ ~after2 |}
      atomic turn := 2; after2 := TRUE end;
      {| Waiting2 |}
      while ~(flag1 => turn = 1) inv {| Waiting2 |} do
        {| Waiting2 |} skip
      od;
      {| flag2 /\ after2 /\ (flag1 /\ after1 => turn = 1) |}
      cs2: flag2 := FALSE
    od
    {| FALSE |}
  coend
  {| FALSE |}
*)

MutualExclusion == ~(pc[1] = "cs1" /\ pc[2] = "cs2")
THEOREM Exclusion == Assertions => MutualExclusion
====================================================================
