---- MODULE TailCallInRecursion ----
\* expect: ok
\* Each call must find its own `depth` and `mark` again after the inner one has left by a tail call.
EXTENDS Naturals, Sequences, TLC
(* --algorithm TailCallInRecursion {
  variables seen = <<>>;
  procedure Note(value = 0) { note: seen := Append(seen, value); return }
  procedure Descend(depth = 0) variables mark = 10 * depth; {
    down: if (depth > 0) { call Descend(depth - 1) };
    up:   call Note(depth + mark); return
  }
  { start: call Descend(2); check: assert seen = <<0, 11, 22>> }
} *)
====
