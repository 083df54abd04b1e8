---- MODULE PlusCalEquals ----
EXTENDS Naturals
(* --algorithm PlusCalEquals {
  variables x = 0;
  { x = x + 1 }
} *)
====
