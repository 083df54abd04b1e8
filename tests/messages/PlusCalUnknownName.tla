---- MODULE PlusCalUnknownName ----
EXTENDS Naturals
(* --algorithm PlusCalUnknownName {
  process (P \in 1..2) variables mine = 0; {
    step: mine := mine + bonus * mine
  }
} *)
====
