------------------------- MODULE Increment -------------------------
(* N components each add one to y. *)
EXTENDS Naturals
CONSTANT N
VARIABLES y,
          C  \* auxiliary: C[i] is 1 once component i has added

TypeOK == y \in 0..N /\ C \in [1..N -> 0..1]

SumTo[k \in 0..N] == IF k = 0 THEN 0 ELSE SumTo[k - 1] + C[k]
Adds == y = SumTo[N]
KeepsSum == Adds => Adds'

(* --outline Increment
  rely {| UNCHANGED <<y, C>> |}
  guarantee {| TRUE |}
  {| y = 0 /\ SumTo[N] = 0 |}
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
