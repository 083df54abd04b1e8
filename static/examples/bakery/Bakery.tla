-------------------------- MODULE Bakery ---------------------------
(* Leslie Lamport's bakery algorithm (1974). There is no dispenser:
   each process picks a number above all that it sees. No step reads
   or writes more than one shared variable. *)
EXTENDS Integers
CONSTANTS N, MaxNumber

Procs == 1..N
Max(a, b) == IF a > b THEN a ELSE b
\* The others are visited in order; N + 1 is past the last.
After(other, me) == IF other + 1 = me THEN other + 2 ELSE other + 1

(* --algorithm Bakery {
  variables choosing = [i \in Procs |-> FALSE],
            number = [i \in Procs |-> 0];

  define {
    \* The lower number goes first, and in a tie the lower process.
    Before(i, j) == \/ number[i] < number[j]
                    \/ number[i] = number[j] /\ i < j
  }

  process (proc \in Procs) variables other = 0, highest = 0; {
    idle: while (TRUE) {
              choosing[self] := TRUE;
              other := After(0, self);
      look:   while (other <= N) {
                highest := Max(highest, number[other]);
                other := After(other, self);
              };
              number[self] := highest + 1;
              highest := 0;
      chosen: choosing[self] := FALSE;
              other := After(0, self);
      settle: while (other <= N) {
                await ~choosing[other];
      defer:    await number[other] = 0 \/ Before(self, other);
                other := After(other, self);
              };
      cs:     skip;  \* the critical section
      leave:  number[self] := 0;
              other := 0;
    }
  }
} *)

MutualExclusion ==
  \A i, j \in Procs : pc[i] = "cs" /\ pc[j] = "cs" => i = j

\* Numbers grow for as long as the bakery is never empty.
Bounded == \A i \in Procs : number[i] <= MaxNumber
====================================================================
