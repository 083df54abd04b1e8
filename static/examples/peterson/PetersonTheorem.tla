---------------------- MODULE PetersonTheorem ----------------------
(* Peterson's algorithm keeps mutual exclusion: a proof in which each
   step names the facts and definitions that it follows from. *)
EXTENDS Peterson, TLAPS

TypeOK == /\ pc \in [{0, 1} -> {"a0", "a1", "a2", "a3a", "a3b", "cs", "a4"}]
          /\ turn \in {0, 1}
          /\ flag \in [{0, 1} -> BOOLEAN]

I == \A i \in {0, 1} :
       /\ pc[i] \in {"a2", "a3a", "a3b", "cs", "a4"} => flag[i]
       /\ pc[i] \in {"cs", "a4"} =>
            /\ pc[Other(i)] \notin {"cs", "a4"}
            /\ pc[Other(i)] \in {"a3a", "a3b"} => turn = i

Inv == TypeOK /\ I

THEOREM Safety == Spec => []MutualExclusion
<1>1. Init => Inv
  BY Zenon, Isa DEFS Init, Inv, TypeOK, I, ProcSet
<1>2. Inv /\ [Next]_vars => Inv'
  <2>1. SUFFICES ASSUME Inv, Next PROVE Inv'
    BY Zenon, Isa DEFS Inv, TypeOK, I, vars
  <2>2. TypeOK'
    BY Zenon, Isa, <2>1
    DEFS Inv, TypeOK, Next, proc, a0, a1, a2, a3a, a3b, cs, a4, Other
  <2>3. I'
    <3>1. SUFFICES ASSUME NEW j \in {0, 1} PROVE I!(j)'
      BY Zenon, Isa DEFS I
    <3>2. PICK i \in {0, 1} : proc(i)
      BY Zenon, Isa, <2>1
      DEFS Next, I, TypeOK, proc, a0, a1, a2, a3a, a3b, cs, a4, Other
    <3>3. CASE i = j
      BY Zenon, Isa, <2>1, <3>2, <3>3
      DEFS Inv, I, TypeOK, proc, a0, a1, a2, a3a, a3b, cs, a4, Other
    <3>4. CASE i # j
      BY Zenon, Isa, <2>1, <3>2, <3>4
      DEFS Inv, I, TypeOK, proc, a0, a1, a2, a3a, a3b, cs, a4, Other
    <3>5. QED
      BY Zenon, Isa, <3>3, <3>4
  <2>4. QED
    BY Zenon, Isa, <2>2, <2>3 DEFS Inv
<1>3. Inv => MutualExclusion
  BY Zenon, Isa DEFS MutualExclusion, Inv, I, Other
<1>4. QED
  BY Zenon, Isa, <1>1, <1>2, <1>3, PTL DEF Spec
====================================================================
