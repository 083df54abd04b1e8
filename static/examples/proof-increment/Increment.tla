------------------------- MODULE Increment -------------------------
(* N components each add one to x. *)
EXTENDS Sum
VARIABLES x,
          c  \* auxiliary: c[i] is 1 once component i has added

TypeOK == x \in 0..N /\ c \in Bits

USE Bounds, SetOne
HIDE DEF Sum

(* --outline Increment
  {| x = 0 /\ Sum(c) = 0 |}
  cobegin
    scheme i \in 1..N :
      {| x = Sum(c) /\ c[i] = 0 |}
      atomic x := x + 1; c[i] := 1 end
      {| x = Sum(c) /\ c[i] = 1 |}
  coend
  {| x = N |}
*)
====================================================================
