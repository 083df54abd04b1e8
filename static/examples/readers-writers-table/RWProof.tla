-------------------------- MODULE RWProof --------------------------
(* Why the table is right: the auxiliary invariants of appendix C.4
   of Vera Pantelic's thesis (2006), and its decreasing quantity.
   Those that differ only in a label are written as one. *)
EXTENDS RWTable, FiniteSets

At(labels) == {k \in Procs : next[k] \in labels}
Whenever(labels, fact) == \A k \in Procs : next[k] \in labels => fact

HoldingM == {"rlseAtPm1", "r2", "r3", "waitAtPwr", "rlseAtPwr", "r4",
             "rlseAtPm2", "r7", "r8", "r9"}
Writing  == {"rlseAtPww", "w2", "w3"}
Asleep   == {"waitAtPm1", "waitAtPm2", "waitAtPwr", "waitAtPww"}

S1  == m.cnt <= 1
S2  == w.cnt <= 1
S3  == Whenever(HoldingM, m.cnt <= 0)                \* and S140
S4  == Whenever({"r3", "waitAtPwr", "rlseAtPwr"}, rdcnt = rd + 1)
S5  == Whenever({"r8"}, rd = rdcnt + 1)
S6  == w.cnt = 1 => wt = 0 /\ rd = 0
S7  == rdcnt >= 0
S8  == Whenever({"rlseAtPww"}, wt = 0 /\ rd = 0 /\ w.cnt < 1)
S9  == Whenever({"rlseAtPwr"}, wt = 0 /\ w.cnt <= 0)
S10 == Whenever({"w2", "w3"}, wt = 1)
S11 == Whenever({"rlseAtPm1", "r2", "r4", "rlseAtPm2", "r7", "r9"},
                rd = rdcnt)                          \* and S150
S12 == Whenever({"r4", "r5", "r6", "rlseAtPm2", "r7"}, rd >= 1)
S13 == Whenever({"r1", "r5", "r6"}, m.cnt = 1 => rdcnt = rd)
Counted == rdcnt = Cardinality(At({"r3", "waitAtPwr", "rlseAtPwr",
             "r4", "r5", "r6", "waitAtPm2", "rlseAtPm2", "r7"}))
CS1 == Cardinality(At(HoldingM)) <= 1
CS2 == Cardinality(At(Writing \cup {"rlseAtPwr"})) <= 1

\* What clean completion needs as well.
Sleepers == /\ m.set = At({"waitAtPm1", "waitAtPm2"})
            /\ w.set = At({"waitAtPwr", "waitAtPww"})
Debts == \A sem \in {m, w} :
           Cardinality(sem.set) = IF sem.cnt = 1 THEN 0 ELSE -sem.cnt
Active == rd = Cardinality(At({"r4", "r5", "r6", "waitAtPm2",
                               "rlseAtPm2", "r7", "r8"}))
DQ1 == At(Asleep) # {} => At(Asleep \cup {"EOP"}) # Procs
DQ2 == w.cnt <= 0 =>
         \/ At({"rlseAtPm1", "r2", "r3"}) # {} /\ rd >= 1
         \/ At({"r9"}) # {} /\ rd >= 1 /\ m.cnt < 0
         \/ At(Writing \cup {"rlseAtPwr", "r4", "r5", "r6",
                             "rlseAtPm2", "r7", "r8"}) # {}
DQ3 == m.cnt <= 0 => \/ At(HoldingM \ {"waitAtPwr"}) # {}
                     \/ At(Writing) # {} /\ w.cnt < 0
DQ4 == At(Writing) # {} /\ w.cnt < 0 /\ m.cnt <= 0 => At(HoldingM) # {}

Inv == /\ TypeOK /\ Safe /\ S1 /\ S2 /\ S3 /\ S4 /\ S5 /\ S6 /\ S7
       /\ S8 /\ S9 /\ S10 /\ S11 /\ S12 /\ S13 /\ Counted /\ CS1 /\ CS2
       /\ Sleepers /\ Debts /\ Active /\ DQ1 /\ DQ2 /\ DQ3 /\ DQ4

\* A lemma of the manual proof, as section 5.4 reads it. It is false.
V12 == Whenever({"r1", "rlseAtPm1", "r2", "r4", "r5", "r6",
                 "rlseAtPm2", "r7", "r9"}, rd = rdcnt)

\* Table 2.1: how far each label is from the end.
ToGo == [r1 |-> 15, waitAtPm1 |-> 14, rlseAtPm1 |-> 13, r2 |-> 12,
         r3 |-> 11, waitAtPwr |-> 10, rlseAtPwr |-> 9, r4 |-> 8,
         r5 |-> 7, r6 |-> 6, waitAtPm2 |-> 5, rlseAtPm2 |-> 4,
         r7 |-> 3, r8 |-> 2, r9 |-> 1, w1 |-> 5, waitAtPww |-> 4,
         rlseAtPww |-> 3, w2 |-> 2, w3 |-> 1, EOP |-> 0]
IntRW == [k \in Procs |-> ToGo[next[k]]]
====================================================================
