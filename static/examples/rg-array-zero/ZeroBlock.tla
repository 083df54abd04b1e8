------------------------- MODULE ZeroBlock -------------------------
(* The components clear the second of two blocks of N elements, while
   the environment does as it likes with the rest. *)
EXTENDS Naturals, Sequences
CONSTANT N
VARIABLE A

Block == N + 1..2 * N
TypeOK == A \in UNION {[1..length -> 0..1] : length \in 2 * N..2 * N + 1}

\* In Isabelle a list has some value past its end. Here that is 1.
At(list, i) == IF i \in DOMAIN list THEN list[i] ELSE 1
Kept(i) == At(A', i) = At(A, i)
Long == 2 * N < Len(A)
KeepsLength == Long /\ Len(A') = Len(A)

(* --outline ZeroBlock
  rely {| KeepsLength /\ \A i \in Block : Kept(i) |}
  guarantee {| KeepsLength /\ \A i \in (DOMAIN A) \ Block : Kept(i) |}
  {| Long |}
  cobegin
    scheme i \in Block :
      rely {| KeepsLength /\ Kept(i) |}
      guarantee {| KeepsLength /\ \A j \in (DOMAIN A) \ {i} : Kept(j) |}
      {| Long |} A[i] := 0 {| At(A, i) = 0 |}
  coend
  {| \A i \in Block : At(A, i) = 0 |}
*)
====================================================================
