---- MODULE AlgorithmWithoutDashes ----
(* algorithm with variables, and two processes. *)
(* algorithm Lock {
  process (p \in {1, 2}) { cs: skip }
} *)
Apart == pc[1] # pc[2]
====
