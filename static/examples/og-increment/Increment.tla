------------------------- MODULE Increment -------------------------
(* N components each add one to x. *)
EXTENDS Naturals
CONSTANT N
VARIABLES x,
          c  \* auxiliary: c[i] is 1 once component i has added

TypeOK == x \in 0..N /\ c \in [1..N -> 0..1]

SumTo[k \in 0..N] == IF k = 0 THEN 0 ELSE SumTo[k - 1] + c[k]
Sum == SumTo[N]

(* --outline Increment
  {| x = 0 /\ Sum = 0 |}
  cobegin
    scheme i \in 1..N :
      {| x = Sum /\ c[i] = 0 |}
      atomic x := x + 1; c[i] := 1 end
      {| x = Sum /\ c[i] = 1 |}
  coend
  {| x = N |}
*)
====================================================================
