---- MODULE PlusCalMissingLabel ----
EXTENDS Naturals
(* --algorithm PlusCalMissingLabel {
  variables x = 0;
  process (P \in 1..2) {
    start: x := 1;
    while (x < 3) { x := x + 1 }
  }
} *)
====
