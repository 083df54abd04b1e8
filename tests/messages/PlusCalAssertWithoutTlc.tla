---- MODULE PlusCalAssertWithoutTlc ----
EXTENDS Naturals
(* --algorithm PlusCalAssertWithoutTlc {
  variables x = 0;
  { assert x = 0 }
} *)
====
