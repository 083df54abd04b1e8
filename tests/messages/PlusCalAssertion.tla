---- MODULE PlusCalAssertion ----
EXTENDS Naturals, TLC
(* --algorithm PlusCalAssertion {
  variables x = 0;
  { bump:  x := x + 1; print x;
    check: assert x = 2 }
} *)
====
