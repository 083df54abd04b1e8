---- MODULE TailCallInMutualRecursion ----
\* expect: ok
\* `Outer` is entered again through `Middle`, in each of two processes.
EXTENDS Naturals, Sequences, TLC
(* --algorithm TailCallInMutualRecursion {
  variables seen = [p \in 1..2 |-> <<>>];
  procedure Note(value = 0) { note: seen[self] := Append(seen[self], value); return }
  procedure Middle(m = 0) { pass: call Outer(m); return }
  procedure Outer(n = 0) {
    down: if (n > 0) { call Middle(n - 1); goto up };
    up:   call Note(n); return
  }
  process (P \in 1..2) { start: call Outer(1); check: assert seen[self] = <<0, 1>> }
} *)
====
