--------------------------- MODULE RWAny ---------------------------
(* The argument of RWProof, for any numbers of readers and writers. *)
EXTENDS RWProof

ASSUME Numbers == NR \in Nat /\ NW \in Nat

\* The solver is faster if it knows only this of the processes.
LEMMA Processes == /\ IsFiniteSet(Procs) /\ Procs \subseteq Nat
                   /\ \A k \in Procs : k \in Readers \/ k \in Writers
                   /\ \A k \in Readers : k \in Procs /\ k \notin Writers
                   /\ \A k \in Writers : k \in Procs
  BY Numbers DEF Procs, Readers, Writers
USE Processes
HIDE DEF Procs, Readers, Writers

\* TypeOK, without bounds on the counters.
Types == /\ m \in [cnt : Int, set : SUBSET Procs]
         /\ w \in [cnt : Int, set : SUBSET Procs]
         /\ rdcnt \in Int /\ rd \in Int /\ wt \in Int
         /\ next \in [Procs -> ReaderLabels \cup WriterLabels]
         /\ \A k \in Readers : next[k] \in ReaderLabels
         /\ \A k \in Writers : next[k] \in WriterLabels

\* Equation 4.1 of the thesis.
Safety == Safe /\ rd >= 0 /\ wt >= 0

\* The invariants for safety, less the one that counts the readers.
Uncounted == /\ Types /\ Safe /\ S1 /\ S2 /\ S3 /\ S4 /\ S5 /\ S6 /\ S7
             /\ S8 /\ S9 /\ S10 /\ S11 /\ S12 /\ S13 /\ CS1 /\ CS2

\* DQ1 is left out, since it follows from the others.
Whole == /\ Uncounted /\ Counted /\ Safety
         /\ Sleepers /\ Debts /\ Active /\ DQ2 /\ DQ3 /\ DQ4
====================================================================
