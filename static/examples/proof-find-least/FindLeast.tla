------------------------- MODULE FindLeast -------------------------
(* N components look for the first element that has some property.
   Component i looks at i, i + N, i + 2N and so on. *)
EXTENDS Naturals
CONSTANTS N, M,  \* the components, and the elements
          Hits   \* the indices whose elements have the property
ASSUME Numbers == N \in Nat \ {0} /\ M \in Nat /\ Hits \subseteq Nat
VARIABLES X,     \* where each component is looking
          Y      \* the hit that each has found, or else past the end

Procs == 0..N - 1
TypeOK == /\ X \in [Procs -> Nat]
          /\ Y \in [Procs -> Nat]

Owner(j) == j % N
LEMMA First == \A i \in Procs : Owner(i) = i
  BY Numbers DEF Owner, Procs
LEMMA Lowest == \A j \in Nat : Owner(j) \in 0..j
  BY Numbers DEF Owner
LEMMA Stride == \A j \in Nat : Owner(j + N) = Owner(j)
  BY Numbers DEF Owner
LEMMA Apart == \A j, k \in Nat : j < k /\ Owner(j) = Owner(k) => j + N <= k
  BY Numbers DEF Owner
USE First, Lowest, Stride, Apart
HIDE DEF Owner

Searched(i) == /\ Owner(X[i]) = i
               /\ \A j \in Hits : Owner(j) = i => X[i] <= j
               /\ Y[i] < M => Y[i] \in Hits /\ Y[i] <= M + i
Beaten(i) == \E j \in Procs : Y[j] <= X[i]

(* --outline FindLeast
  rely {| UNCHANGED <<X, Y>> |}
  guarantee {| TRUE |}
  {| X = [i \in Procs |-> i] /\ Y = [i \in Procs |-> M + i] |}
  cobegin
    scheme i \in Procs :
      rely {| /\ X'[i] = X[i] /\ Y'[i] = Y[i]
              /\ \A j \in Procs \ {i} : Y'[j] <= Y[j] |}
      guarantee {| /\ Y'[i] <= Y[i]
                   /\ \A j \in Procs \ {i} : X'[j] = X[j] /\ Y'[j] = Y[j] |}
      {| Searched(i) |}
      while \A j \in Procs : X[i] < Y[j] do
        {| Searched(i) /\ X[i] < Y[i] |}
        if X[i] \in Hits then Y[i] := X[i] else X[i] := X[i] + N fi
      od
      {| Searched(i) /\ Beaten(i) |}
  coend
  {| \A i \in Procs : Searched(i) /\ Beaten(i) |}
*)
====================================================================
