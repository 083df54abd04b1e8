---- MODULE PlusCalDeadlock ----
EXTENDS Naturals
(* --algorithm PlusCalDeadlock {
  variables left = TRUE, right = TRUE;
  process (A = 1) { a1: await left; left := FALSE;
                    a2: await right }
  process (B = 2) { b1: await right; right := FALSE;
                    b2: await left }
} *)
====
