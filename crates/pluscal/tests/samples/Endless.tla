---- MODULE Endless ----
EXTENDS Integers
(* --fair algorithm Endless
variable turn = 0
process Player \in 0..1
begin
  play: while TRUE do await turn = self; turn := 1 - self end while
end process
end algorithm *)
\* BEGIN TRANSLATION PCal-c593a3978e5cd32a41381fa9bbdd633f
VARIABLE turn

vars == << turn >>

ProcSet == (0..1)

Init == (* Global variables *)
        /\ turn = 0

Player(self) == /\ turn = self
                /\ turn' = 1 - self

Next == (\E self \in 0..1: Player(self))

Spec == /\ Init /\ [][Next]_vars
        /\ WF_vars(Next)

\* END TRANSLATION TLA-b3c79c0709b98aec42086542d83446ac
====
