---- MODULE PlusCalEvaluationError ----
EXTENDS Naturals
(* --algorithm PlusCalEvaluationError {
  variables cells = <<0, 0>>;
  process (P \in 2..3) variables seen = 0; {
    read: seen := 1 + cells[self]
  }
} *)
====
