---- MODULE PlusCalAssignsTwice ----
EXTENDS Naturals
(* --algorithm PlusCalAssignsTwice {
  variables x = 0;
  { step: x := 1;
          x := x + 1 }
} *)
====
