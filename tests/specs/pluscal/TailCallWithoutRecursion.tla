---- MODULE TailCallWithoutRecursion ----
\* expect: ok, distinct 7
\* No outer call can read `n`, so it keeps its last value as in pcal.trans, and the two runs end apart.
EXTENDS Naturals, Sequences
(* --algorithm TailCallWithoutRecursion {
  procedure Leaf() { leaf: return }
  procedure Last(n = 0) { last: call Leaf(); return }
  { start: with (i \in 1..2) { call Last(i) } }
} *)
====
