------------------------- MODULE Brackets --------------------------
(* The one error that Ladkin, Lamport, Olivier and Roegel found in
   their own specification (section 4.5 of their paper). The
   configuration puts InsertUnwrapped in the place of Insert. *)
EXTENDS ACCache, TLC

RECURSIVE InsertUnwrapped(_, _, _)
InsertUnwrapped(read, k, s) ==
  IF s = <<>> \/ (k = 0 /\ Head(s)[2] = "Wr")
  THEN read \o s  \* should be <<read>> \o s
  ELSE <<Head(s)>> \o InsertUnwrapped(read, IF Head(s)[2] = "Rd" THEN k ELSE k - 1, Tail(s))

\* The type invariant vcq \in Seq(Op), compared as text: TLA+ does not
\* say whether a number equals a tuple, so asking is an error.
OnlyOperations ==
  \A n \in DOMAIN vcq : \E op \in Op : ToString(vcq[n]) = ToString(op)
====================================================================
