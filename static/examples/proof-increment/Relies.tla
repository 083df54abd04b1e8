------------------------- MODULE Relies ----------------------------
(* N components each add one to y. *)
EXTENDS Sum
ASSUME N > 0
VARIABLES y,
          C  \* auxiliary: C[i] is 1 once component i has added

TypeOK == y \in Nat /\ C \in Bits

USE Bounds, SetOne
HIDE DEF Sum

Adds == y = Sum(C)
KeepsSum == Adds => Adds'

(* --outline Relies
  rely {| UNCHANGED <<y, C>> |}
  guarantee {| TRUE |}
  {| y = 0 /\ Sum(C) = 0 |}
  cobegin
    scheme i \in 1..N :
      rely {| C'[i] = C[i] /\ KeepsSum |}
      guarantee {| (\A j \in (1..N) \ {i} : C'[j] = C[j]) /\ KeepsSum |}
      {| Adds /\ C[i] = 0 |}
      atomic y := y + 1; C[i] := 1 end
      {| Adds /\ C[i] = 1 |}
  coend
  {| y = N |}
*)
====================================================================
