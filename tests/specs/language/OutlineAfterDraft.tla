An earlier draft, which is no part of the module:
(* --outline Draft {| x = 0 |} x := 1 {| x = 1 |} *)
---- MODULE OutlineAfterDraft ----
\* expect: assertion
EXTENDS Naturals
VARIABLE x
TypeOK == x \in 0..2
(* --outline Real {| x = 0 |} x := 2 {| x = 1 |} *)
====
