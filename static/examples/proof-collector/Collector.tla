------------------------- MODULE Collector -------------------------
(* Ben-Ari's garbage collector with one mutator, and the assertions of
   Leonor Prensa Nieto's Isabelle theory Gar_Coll. *)
EXTENDS Graph
VARIABLES M, E,     \* the nodes' colours, and the edges
          bc, obc,  \* the black nodes at this count, and at the last
          ind, k,
          R, T,     \* the mutator's edge and target: any, but fixed
          Ma,       \* auxiliary: the colours when the count began
          z         \* auxiliary: false between the mutator's two steps

TypeOK == /\ M \in Colourings /\ E \in Wirings /\ Ma \in Colourings
          /\ bc \subseteq Nodes /\ obc \subseteq Nodes
          /\ ind \in Nat /\ k \in Nodes
          /\ R \in Edges /\ T \in Nodes /\ z \in BOOLEAN

Proper == ProperMemory(M, E)
Safe == Reach(E) \subseteq Blacks(M)
Rooted == Proper /\ Roots \subseteq Blacks(M)
RootsBelow(n) == \A i \in Roots : i < n => M[i] = Black
Marking == Rooted /\ obc \subseteq Blacks(M) /\ bc \subseteq Blacks(M)
Progress == Smaller(obc, Blacks(M))
FromBlack == M[E[ind][1]] = Black
CountInv(n) == {i \in Blacks(Ma) : i < n} \subseteq bc
AppendInv(n) == \A i \in Reach(E) : n <= i => M[i] = Black
MutInit == T \in Reach(E) /\ R \in DOMAIN E /\ T \in DOMAIN M

\* The mutator has just moved edge i, and a later edge will show it.
Excused(i, from) == /\ ~z /\ i = R /\ E[R][2] = T
                    /\ \E r \in Edges : from <= r /\ BtoW(E[r], M)
PBInv(n) ==
  Progress \/ \A i \in Edges : i < n => ~BtoW(E[i], M) \/ Excused(i, n)
Auxk == /\ k \in DOMAIN M
        /\ \/ M[k] # Black \/ ~BtoW(E[ind], M)
           \/ Progress \/ Excused(ind, ind + 1)
Copied == /\ Rooted /\ obc \subseteq Blacks(Ma) /\ bc \subseteq Blacks(M)
          /\ DOMAIN Ma = DOMAIN M /\ (Smaller(obc, Blacks(Ma)) \/ Safe)
Counting == Copied /\ Blacks(Ma) \subseteq Blacks(M)

\* No obligation needs these first values. They keep the search small.
Cleared == bc = {} /\ obc = {} /\ ind = 0 /\ k = 0 /\ Ma = MInit

\* The prover gets these facts in place of the two definitions.
LEMMA HeapFacts ==
  TypeOK => /\ WhiteIsBehindAnEdge(E, M)
            /\ RedirectingAddsNothing(E, R, T)
            /\ ind \in Nodes => AppendingAddsOneNode(ind, E)
  BY Colouring, Redirecting, Appending DEF TypeOK
USE HeapFacts
HIDE DEF Reach, AppendToFree

(* --outline Collector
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
    {| Marking |}
    ind := 0;
    {| Marking /\ ind = 0 |}
    while ind < NumEdges
    inv {| Marking /\ PBInv(ind) /\ ind <= NumEdges |} do
      {| Marking /\ PBInv(ind) /\ ind < NumEdges |}
      if FromBlack then
        {| Marking /\ PBInv(ind) /\ ind < NumEdges /\ FromBlack |}
        k := E[ind][2];
        {| Marking /\ PBInv(ind) /\ ind < NumEdges /\ FromBlack /\ Auxk |}
        atomic M[k] := Black; ind := ind + 1 end
      else
        {| Marking /\ PBInv(ind) /\ ind < NumEdges |}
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

  {| Proper /\ MutInit /\ z /\ Cleared |}
  cobegin
    {| Proper |}
    while TRUE inv {| Proper |} do
      BlackenRoots;
      {| Rooted |}
      obc := {};
      {| Rooted /\ obc = {} |}
      bc := Roots;
      {| Rooted /\ obc = {} /\ bc = Roots |}
      Ma := MInit;
      {| Rooted /\ obc = {} /\ bc = Roots /\ Ma = MInit |}
      while obc # bc inv {| Copied /\ Blacks(Ma) \subseteq bc |} do
        {| Rooted /\ bc \subseteq Blacks(M) |}
        obc := bc;
        Propagate;
        {| Marking /\ (Progress \/ Safe) |}
        Ma := M;
        {| Counting |}
        bc := {};
        Count
      od;
      Sweep
    od
    {| FALSE |}
  ||
    {| MutInit /\ z |}
    while TRUE inv {| MutInit /\ z |} do
      {| MutInit /\ z |}
      redirect: atomic E[R][2] := T; z := ~z end;
      {| MutInit /\ ~z |}
      colour: atomic M[T] := Black; z := ~z end
    od
    {| FALSE |}
  coend
  {| FALSE |}
*)
====================================================================
