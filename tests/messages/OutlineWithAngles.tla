---- MODULE OutlineWithAngles ----
VARIABLES x, y
TypeOK == x \in BOOLEAN /\ y \in BOOLEAN
(* --outline Both
  {| TRUE |} << x := TRUE; y := TRUE >> {| x = y |}
*)
====
