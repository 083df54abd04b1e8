------------------------ MODULE ZeroSearch -------------------------
(* One component looks above Start for a zero of F, the other below. *)
EXTENDS Naturals
CONSTANTS Size, Start
ASSUME Size \in Nat /\ Start \in Nat
VARIABLES f,  \* any table of values: nothing changes it
          found, x, y

TypeOK == /\ f \in [0..Size - 1 -> 0..1] /\ found \in BOOLEAN
          /\ x \in Nat /\ y \in Nat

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

(* --outline ZeroSearch
  {| x = 0 /\ y = 0 |}
  found := FALSE; x := Start; y := Start + 1;
  cobegin
    {| I1 |}
    while ~found inv {| I1 |} do
      {| Rising |}
      atomic x := x + 1; if F(x) = 0 then found := TRUE fi end
    od
    {| I1 /\ found |}
  ||
    {| I2 |}
    while ~found inv {| I2 |} do
      {| Falling |}
      atomic y := Before(y); if F(y) = 0 then found := TRUE fi end
    od
    {| I2 /\ found |}
  coend
  {| F(x) = 0 \/ F(y) = 0 |}
*)
====================================================================
