---- MODULE Unwinding ----
\* expect: ok, distinct 16
\* Emptying the stack and jumping to the end aborts a process from inside a procedure.
EXTENDS Naturals, Sequences, TLC
(* --algorithm Unwinding {
  procedure Abort() { abort: stack := <<>>; assert stack[self] = <<>>; goto Done }
  procedure Work() { work: call Abort(); never: assert FALSE; return }
  process (P \in 1..2) { start: call Work() }
} *)
====
