------------------------ MODULE Turns ------------------------------
(* The two searches for a zero of F take turns. *)
EXTENDS Naturals
CONSTANTS Size, Start
ASSUME Size \in Nat /\ Start \in Nat
VARIABLES f,  \* any table of values: nothing changes it
          turn, found, x, y

TypeOK == /\ f \in [0..Size - 1 -> 0..1] /\ found \in BOOLEAN
          /\ x \in Nat /\ y \in Nat /\ turn \in 0..2

\* In Isabelle a function is total, and subtraction stops at zero.
F(u) == IF u \in DOMAIN f THEN f[u] ELSE 0
Before(u) == IF u = 0 THEN 0 ELSE u - 1

Above == Start < x /\ F(x) = 0
Below == y <= Start /\ F(y) = 0
I1 == /\ Start <= x /\ (found => Above \/ Below)
      /\ ~found /\ Start < x => F(x) # 0
I2 == /\ y <= Start + 1 /\ (found => Above \/ Below)
      /\ ~found /\ y <= Start => F(y) # 0
Rising  == Start <= x /\ (found => Below) /\ ~Above
Falling == y <= Start + 1 /\ (found => Above) /\ ~Below

(* --outline Turns
  {| x = 0 /\ y = 0 |}
  turn := 1; found := FALSE; x := Start; y := Start + 1;
  cobegin
    {| I1 |}
    while ~found inv {| I1 |} do
      {| Rising |} wait turn = 1 end;
      {| Rising |} turn := 2;
      {| Rising |}
      atomic x := x + 1; if F(x) = 0 then found := TRUE fi end
    od;
    {| I1 /\ found |} turn := 2
    {| I1 /\ found |}
  ||
    {| I2 |}
    while ~found inv {| I2 |} do
      {| Falling |} wait turn = 2 end;
      {| Falling |} turn := 1;
      {| Falling |}
      atomic y := Before(y); if F(y) = 0 then found := TRUE fi end
    od;
    {| I2 /\ found |} turn := 1
    {| I2 /\ found |}
  coend
  {| F(x) = 0 \/ F(y) = 0 |}
*)
====================================================================
