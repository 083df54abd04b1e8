---- MODULE MisspeltLabel ----
(* --algorithm Lock {
  process (p \in {1, 2}) { enter: skip; cs: skip }
} *)
Apart == ~(pc[1] = "CS" /\ pc[2] \in {"critical", "Done"})
Crash == pc' = [pc EXCEPT ![1] = "crashed"]
IsDown == pc[1] = "crashed"
====
