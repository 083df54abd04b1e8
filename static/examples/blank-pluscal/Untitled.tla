------------------------- MODULE Untitled -------------------------
EXTENDS Integers

(* --algorithm Untitled {
  variables x = 0;  \* shared by all

  process (p \in 1..2) {
    \* A step runs from one label to the next.
    \* You can also use while (b) { ... }, await b and goto.
    add: if (x < 2) { x := x + 1 };
  }
} *)

\* pc[i] is the label at which process i stands.
Safe == x \in 0..2
===================================================================
