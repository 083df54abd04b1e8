----------------------- MODULE PetersonProof -----------------------
(* Why Peterson's algorithm is right: an inductive invariant, and
   the outline of a proof that rests on it. *)
EXTENDS Peterson, TLAPS

Labels  == {"a0", "a1", "a2", "a3a", "a3b", "cs", "a4"}
Waiting == {"a3a", "a3b"}
Past    == {"cs", "a4"}

TypeOK == /\ pc \in [{0, 1} -> Labels]
          /\ flag \in [{0, 1} -> BOOLEAN]
          /\ turn \in {0, 1}

I == \A i \in {0, 1} :
       /\ pc[i] \notin {"a0", "a1"} => flag[i]
       /\ pc[i] \in Past => pc[Other(i)] \notin Past
       /\ pc[i] \in Past /\ pc[Other(i)] \in Waiting => turn = i

Inv == TypeOK /\ I

THEOREM Safety == Spec => []MutualExclusion
<1>1. Init => Inv
<1>2. Inv /\ [Next]_vars => Inv'
  <2>1. SUFFICES ASSUME Inv, Next PROVE Inv'
  <2>2. TypeOK'
  <2>3. I'
    <3>1. SUFFICES ASSUME NEW j \in {0, 1} PROVE I!(j)'
    <3>2. PICK i \in {0, 1} : proc(i)
    <3>3. CASE i = j
    <3>4. CASE i # j
    <3>5. QED BY <3>3, <3>4
  <2>4. QED BY <2>2, <2>3
<1>3. Inv => MutualExclusion
<1>4. QED BY <1>1, <1>2, <1>3, PTL
====================================================================
