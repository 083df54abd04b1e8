----------------------- MODULE FindLeastList -----------------------
(* The same with lists, whose lengths the assertions must keep. *)
EXTENDS Naturals, FiniteSets
CONSTANTS N, M,  \* the components, and the elements: a multiple of N
          Hits   \* the indices whose elements have the property
VARIABLES X,     \* where each component is looking
          Y      \* the hit that each has found, or else past the end

Procs == 0..N - 1
TypeOK == /\ X \in [0..N -> 0..M + N - 1]
          /\ Y \in [0..N -> 0..M + N - 1]

Long == N < Cardinality(DOMAIN X) /\ N < Cardinality(DOMAIN Y)
KeepsLengths == DOMAIN X' = DOMAIN X /\ DOMAIN Y' = DOMAIN Y
Searched(i) == /\ X[i] % N = i
               /\ \A j \in Hits : j % N = i => X[i] <= j
               /\ Y[i] < M => Y[i] \in Hits /\ Y[i] <= M + i
Beaten(i) == \E j \in Procs : Y[j] <= X[i]

(* --outline FindLeastList
  rely {| UNCHANGED <<X, Y>> |}
  guarantee {| TRUE |}
  {| Long /\ \A i \in Procs : X[i] = i /\ Y[i] = M + i |}
  cobegin
    scheme i \in Procs :
      rely {| /\ X'[i] = X[i] /\ Y'[i] = Y[i] /\ KeepsLengths
              /\ \A j \in Procs \ {i} : Y'[j] <= Y[j] |}
      guarantee {| /\ Y'[i] <= Y[i] /\ KeepsLengths
                   /\ \A j \in Procs \ {i} : X'[j] = X[j] /\ Y'[j] = Y[j] |}
      {| Long /\ Searched(i) |}
      while \A j \in Procs : X[i] < Y[j] do
        {| Long /\ Searched(i) /\ X[i] < Y[i] |}
        if X[i] \in Hits then Y[i] := X[i] else X[i] := X[i] + N fi
      od
      {| Searched(i) /\ Beaten(i) |}
  coend
  {| \A i \in Procs : Searched(i) /\ Beaten(i) |}
*)
====================================================================
