------------------------- MODULE Increment -------------------------
(* Two components each add one to x. *)
EXTENDS Naturals
VARIABLES x,
          a, b  \* auxiliary: what each component has added

TypeOK == x \in 0..3 /\ a \in 0..1 /\ b \in 0..1

Adds == x = a + b
KeepsSum == Adds => Adds'

(* --outline Increment
  rely {| UNCHANGED <<x, a, b>> |}
  guarantee {| TRUE |}
  {| x = 0 /\ a = 0 /\ b = 0 |}
  cobegin
    rely {| a' = a /\ KeepsSum |}
    guarantee {| b' = b /\ KeepsSum |}
    {| Adds /\ a = 0 |}
    atomic x := x + 1; a := a + 1 end
    {| Adds /\ a = 1 |}
  ||
    rely {| b' = b /\ KeepsSum |}
    guarantee {| a' = a /\ KeepsSum |}
    {| Adds /\ b = 0 |}
    atomic x := x + 1; b := b + 1 end
    {| Adds /\ b = 1 |}
  coend
  {| x = 2 |}
*)
====================================================================
