--------------------------- MODULE Zero ----------------------------
(* Each component clears one element of an array. *)
EXTENDS Naturals
CONSTANT N
VARIABLE a

TypeOK == a \in [1..N -> 0..2]

(* --outline Zero
  {| TRUE |}
  cobegin
    scheme i \in 1..N :
      {| TRUE |} a[i] := 0 {| a[i] = 0 |}
  coend
  {| \A i \in 1..N : a[i] = 0 |}
*)
====================================================================
