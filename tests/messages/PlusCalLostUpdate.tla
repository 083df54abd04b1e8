---- MODULE PlusCalLostUpdate ----
EXTENDS Naturals
(* --algorithm PlusCalLostUpdate {
  variables total = 0;
  process (Adder \in 1..2) variables seen; {
    read:  seen := total;
    write: total := seen + 1
  }
} *)
Counted == (\A p \in 1..2 : pc[p] = "Done") => total = 2
====
