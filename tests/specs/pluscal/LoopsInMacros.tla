---- MODULE LoopsInMacros ----
\* expect: ok
EXTENDS Naturals, TLC
(* --algorithm LoopsInMacros {
  variables a = 2, b = 3, rounds = 0;
  macro Empty(counter) { while (counter > 0) { counter := counter - 1; rounds := rounds + 1 } }
  macro EmptyBoth() { Empty(a); Empty(b) }
  { EmptyBoth(); assert rounds = 5 }
} *)
====
