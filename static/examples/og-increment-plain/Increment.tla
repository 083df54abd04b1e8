------------------------- MODULE Increment -------------------------
(* Two components each add one to x. The assertions speak of x alone. *)
EXTENDS Naturals
VARIABLE x

TypeOK == x \in 0..3

(* --outline Increment
  {| x = 0 |}
  cobegin
    {| x \in {0, 1} |}
    x := x + 1
    {| x \in {1, 2} |}
  ||
    {| x \in {0, 1} |}
    x := x + 1
    {| x \in {1, 2} |}
  coend
  {| x = 2 |}
*)
====================================================================
