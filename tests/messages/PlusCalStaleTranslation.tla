---- MODULE PlusCalStaleTranslation ----
EXTENDS Naturals
(* --algorithm PlusCalStaleTranslation {
  variables x = 0;
  { while (TRUE) { x := 1 - x } }
} *)
\* BEGIN TRANSLATION
VARIABLE x
vars == << x >>
Init == x = 0
Next == x' = 2 - x
Spec == Init /\ [][Next]_vars
\* END TRANSLATION
====
