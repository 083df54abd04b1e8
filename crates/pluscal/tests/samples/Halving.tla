---- MODULE Halving ----
EXTENDS Integers, Sequences
(* PlusCal options (termination, labelRoot step)
--algorithm Halving
variables n \in 1..9; odd = FALSE;
procedure Note(value) begin odd := value % 2 = 1; return end procedure
begin
  while n > 1 do
    if n > 8 then n := 8 elsif n > 4 then call Note(n) else skip end if;
    n := n \div 2;
    n := n + 0
  end while
end algorithm *)
\* BEGIN TRANSLATION PCal-90d771e63c93f41832244ca30ed8fb33
CONSTANT defaultInitValue
VARIABLES n, odd, pc, stack, value

vars == << n, odd, pc, stack, value >>

Init == (* Global variables *)
        /\ n \in 1..9
        /\ odd = FALSE
        (* Procedure Note *)
        /\ value = defaultInitValue
        /\ stack = << >>
        /\ pc = "step2"

step1 == /\ pc = "step1"
         /\ odd' = (value % 2 = 1)
         /\ pc' = Head(stack).pc
         /\ value' = Head(stack).value
         /\ stack' = Tail(stack)
         /\ n' = n

Note == step1

step2 == /\ pc = "step2"
         /\ IF n > 1
               THEN /\ IF n > 8
                          THEN /\ n' = 8
                               /\ pc' = "step3"
                               /\ UNCHANGED << stack, value >>
                          ELSE /\ IF n > 4
                                     THEN /\ /\ stack' = << [ procedure |->  "Note",
                                                              pc        |->  "step3",
                                                              value     |->  value ] >>
                                                          \o stack
                                             /\ value' = n
                                          /\ pc' = "step1"
                                     ELSE /\ TRUE
                                          /\ pc' = "step3"
                                          /\ UNCHANGED << stack, value >>
                               /\ n' = n
               ELSE /\ pc' = "Done"
                    /\ UNCHANGED << n, stack, value >>
         /\ odd' = odd

step3 == /\ pc = "step3"
         /\ n' = (n \div 2)
         /\ pc' = "step4"
         /\ UNCHANGED << odd, stack, value >>

step4 == /\ pc = "step4"
         /\ n' = n + 0
         /\ pc' = "step2"
         /\ UNCHANGED << odd, stack, value >>

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == pc = "Done" /\ UNCHANGED vars

Next == Note \/ step2 \/ step3 \/ step4
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ WF_vars(Next)

Termination == <>(pc = "Done")

\* END TRANSLATION TLA-7896ec067c9df4133b7c3e866f5ea416
====
