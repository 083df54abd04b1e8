--------------------------- MODULE Zero ----------------------------
(* Each component clears one element of a list. *)
EXTENDS Naturals, Sequences
CONSTANTS N, Length
ASSUME N \in Nat /\ Length \in Nat
VARIABLE A

TypeOK == A \in [1..Length -> 0..1]

\* In Isabelle a list has some value past its end. Here that is 1.
At(list, i) == IF i \in DOMAIN list THEN list[i] ELSE 1
Kept(i) == At(A', i) = At(A, i)

(* --outline Zero
  rely {| A' = A |}
  guarantee {| TRUE |}
  {| N < Len(A) |}
  cobegin
    scheme i \in 1..N :
      rely {| Len(A') = Len(A) /\ Kept(i) |}
      guarantee {| Len(A') = Len(A) /\ \A j \in (1..N) \ {i} : Kept(j) |}
      {| N < Len(A) |} A[i] := 0 {| At(A, i) = 0 |}
  coend
  {| \A i \in 1..N : At(A, i) = 0 |}
*)
====================================================================
