------------------------- MODULE ZeroList --------------------------
(* The same with a list, whose length the assertions must keep. *)
EXTENDS Naturals, Sequences
CONSTANT N
VARIABLE A

TypeOK == A \in UNION {[1..length -> 0..1] : length \in 0..N + 1}

IsZero(i) == i \in DOMAIN A /\ A[i] = 0

(* --outline ZeroList
  {| N < Len(A) |}
  cobegin
    scheme i \in 1..N :
      {| N < Len(A) |} A[i] := 0 {| IsZero(i) |}
  coend
  {| \A i \in 1..N : IsZero(i) |}
*)
====================================================================
