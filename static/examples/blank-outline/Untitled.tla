------------------------- MODULE Untitled -------------------------
EXTENDS Integers
VARIABLES x, y

TypeOK == x \in 0..3 /\ y \in 0..3  \* the values to try

(* --outline Untitled
  {| x = 0 /\ y = 0 |}
  cobegin
    {| x = 0 |} x := x + 1 {| x = 1 |}
  ||
    {| y = 0 |} y := y + 2 {| y = 2 |}
  coend
  {| x + y = 3 |}
*)
===================================================================
