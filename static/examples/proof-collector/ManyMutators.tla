------------------------- MODULE ManyMutators -------------------------
(* Ben-Ari's garbage collector with several mutators, and the assertions
   of Leonor Prensa Nieto's Isabelle theory Mul_Gar_Coll. *)
EXTENDS Graph
CONSTANT NumMutators
ASSUME Number == NumMutators \in Nat
VARIABLES M, E,     \* the nodes' colours, and the edges
          bc, obc,  \* the black nodes at this count, and at the last
          ind, k,
          l,        \* passes in a row that found nothing new
          Muts,     \* each mutator's edge R and target T, and its Z
          Ma, q     \* auxiliary: M and Queued when the count began

Mutators == 1..NumMutators
TypeOK == /\ M \in Colourings /\ E \in Wirings /\ Ma \in Colourings
          /\ bc \subseteq Nodes /\ obc \subseteq Nodes
          /\ ind \in Nat /\ k \in Nodes
          /\ l \in Nat /\ q \in Nat
          /\ Muts \in [Mutators -> [Z : BOOLEAN, R : Edges, T : Nodes]]

Proper == ProperMemory(M, E) /\ DOMAIN Muts = Mutators
Safe == Reach(E) \subseteq Blacks(M)
Rooted == Proper /\ Roots \subseteq Blacks(M)
RootsBelow(n) == \A i \in Roots : i < n => M[i] = Black
Marking == Rooted /\ obc \subseteq Blacks(M) /\ bc \subseteq Blacks(M)
Progress == Smaller(obc, Blacks(M))
FromBlack == M[E[ind][1]] = Black
CountInv(n) == {i \in Blacks(Ma) : i < n} \subseteq bc
AppendInv(n) == \A i \in Reach(E) : n <= i => M[i] = Black
MutInit == /\ DOMAIN Muts = Mutators
           /\ \A i \in Mutators : Muts[i].R \in DOMAIN E /\ Muts[i].T \in DOMAIN M

HowMany(S) == Cardinality(S)
LEMMA Monotone ==
  \A A, B \in SUBSET Mutators :
    /\ HowMany(A) \in 0..NumMutators
    /\ A \subseteq B => HowMany(A) <= HowMany(B)
    /\ A \subseteq B /\ HowMany(A) = HowMany(B) => B \subseteq A
  BY Number DEF HowMany, Mutators

\* The mutators that are about to blacken a white node.
Queued == HowMany({i \in Mutators : ~Muts[i].Z /\ M[Muts[i].T] # Black})
Passed == (\A i \in Edges : i < ind => ~BtoW(E[i], M)) /\ l <= Queued
Settled == Safe \/ Progress \/ l < Queued
PBInv == Settled \/ Passed
Auxk == l < Queued \/ M[k] # Black \/ ~BtoW(E[ind], M) \/ Progress
Propagated ==
  Marking /\ (Safe \/ Progress \/ (l < Queued /\ (l <= Queued \/ Progress)))
Counting ==
  /\ Rooted /\ obc \subseteq Blacks(Ma) /\ Blacks(Ma) \subseteq Blacks(M)
  /\ bc \subseteq Blacks(M) /\ DOMAIN Ma = DOMAIN M /\ q < NumMutators + 1
  /\ Safe \/ Smaller(obc, Blacks(Ma)) \/ (l < q /\ (q <= Queued \/ Progress))
Counted == Counting /\ Blacks(Ma) \subseteq bc
Owed == l <= Queued \/ Smaller(bc, Blacks(M))

\* No obligation needs these first values. They keep the search small.
Cleared == /\ bc = {} /\ obc = {} /\ ind = 0 /\ k = 0 /\ Ma = MInit
           /\ l = 0 /\ q = 0

\* The prover gets these facts in place of the definitions.
LEMMA HeapFacts ==
  TypeOK => /\ WhiteIsBehindAnEdge(E, M)
            /\ \A j \in Mutators : RedirectingAddsNothing(E, Muts[j].R, Muts[j].T)
            /\ ind \in Nodes => AppendingAddsOneNode(ind, E)
  BY Colouring, Redirecting, Appending DEF TypeOK
USE HeapFacts, Monotone
HIDE DEF Reach, AppendToFree, HowMany

(* --outline ManyMutators
  fragment BlackenRoots ==
    {| Proper |}
    ind := 0;
    {| Proper /\ ind = 0 |}
    while ind < NumNodes
    inv {| Proper /\ RootsBelow(ind) /\ ind <= NumNodes |} do
      {| Proper /\ RootsBelow(ind) /\ ind < NumNodes |}
      if ind \in Roots then
        {| Proper /\ RootsBelow(ind) /\ ind < NumNodes /\ ind \in Roots |}
        M[ind] := Black
      fi;
      {| Proper /\ RootsBelow(ind + 1) /\ ind < NumNodes |}
      ind := ind + 1
    od
  end

  fragment Propagate ==
    {| Marking /\ (Safe \/ l <= Queued \/ Progress) |}
    ind := 0;
    {| Marking /\ (Safe \/ l <= Queued \/ Progress) /\ ind = 0 |}
    while ind < NumEdges inv {| Marking /\ PBInv /\ ind <= NumEdges |} do
      {| Marking /\ PBInv /\ ind < NumEdges |}
      if FromBlack then
        {| Marking /\ PBInv /\ ind < NumEdges /\ FromBlack |}
        k := E[ind][2];
        {| /\ Marking /\ ind < NumEdges /\ k \in DOMAIN M /\ FromBlack
           /\ Settled \/ (Passed /\ Auxk) |}
        atomic M[k] := Black; ind := ind + 1 end
      else
        {| Marking /\ PBInv /\ ind < NumEdges |}
        atomic if ~FromBlack then ind := ind + 1 fi end
      fi
    od
  end

  fragment Count ==
    {| Counting /\ bc = {} |}
    ind := 0;
    {| Counting /\ bc = {} /\ ind = 0 |}
    while ind < NumNodes
    inv {| Counting /\ CountInv(ind) /\ ind <= NumNodes |} do
      {| Counting /\ CountInv(ind) /\ ind < NumNodes |}
      if M[ind] = Black then
        {| Counting /\ CountInv(ind) /\ ind < NumNodes /\ M[ind] = Black |}
        bc := bc \cup {ind}
      fi;
      {| Counting /\ CountInv(ind + 1) /\ ind < NumNodes |}
      ind := ind + 1
    od
  end

  fragment Sweep ==
    {| Rooted /\ Safe |}
    ind := 0;
    {| Rooted /\ Safe /\ ind = 0 |}
    while ind < NumNodes
    inv {| Proper /\ AppendInv(ind) /\ ind <= NumNodes |} do
      {| Proper /\ AppendInv(ind) /\ ind < NumNodes |}
      if M[ind] = Black then
        {| Proper /\ AppendInv(ind) /\ ind < NumNodes /\ M[ind] = Black |}
        M[ind] := White
      else
        {| Proper /\ AppendInv(ind) /\ ind < NumNodes /\ ind \notin Reach(E) |}
        E := AppendToFree(ind, E)
      fi;
      {| Proper /\ AppendInv(ind + 1) /\ ind < NumNodes |}
      ind := ind + 1
    od
  end

  fragment Mutator(me) ==
    {| MutInit /\ me.Z |}
    while TRUE inv {| MutInit /\ me.Z |} do
      {| MutInit /\ me.Z |}
      redirect: atomic
        if me.T \in Reach(E) then E[me.R][2] := me.T fi; me.Z := FALSE
      end;
      {| MutInit /\ ~me.Z |}
      colour: atomic M[me.T] := Black; me.Z := TRUE end
    od
  end

  {| Proper /\ MutInit /\ (\A i \in Mutators : Muts[i].Z) /\ Cleared |}
  cobegin
    {| Proper |}
    while TRUE inv {| Proper |} do
      BlackenRoots;
      {| Rooted |}
      obc := {};
      {| Rooted /\ obc = {} |}
      bc := Roots;
      {| Rooted /\ obc = {} /\ bc = Roots |}
      l := 0;
      {| Rooted /\ obc = {} /\ bc = Roots /\ l = 0 |}
      while l < NumMutators + 1
      inv {| /\ Rooted /\ bc \subseteq Blacks(M)
             /\ Safe \/ (Owed /\ l < NumMutators + 1) |} do
        {| Rooted /\ bc \subseteq Blacks(M) /\ (Safe \/ Owed) |}
        obc := bc;
        Propagate;
        {| Propagated |}
        bc := {};
        {| Propagated /\ bc = {} |}
        atomic Ma := M; q := Queued end;
        Count;
        {| Counted |}
        if obc = bc then {| Counted /\ obc = bc |} l := l + 1
                    else {| Counted /\ obc # bc |} l := 0 fi
      od;
      Sweep
    od
    {| FALSE |}
  ||
    scheme j \in Mutators : Mutator(Muts[j]) {| FALSE |}
  coend
  {| FALSE |}
*)
====================================================================
