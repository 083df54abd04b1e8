-------------------------- MODULE ACProof --------------------------
(* The two halves of the proof in section 4.4 of Ladkin, Lamport,
   Olivier and Roegel (1999): Inv is inductive, and under it every
   step is a step of the serial database. *)
EXTENDS ACCache

\* No step reads the value that a channel last carried, only its letter.
Letters == {<<>>} \X {"a", "b"}
Ranges == Types /\ ch \in [Proc -> Letters] /\ vdch \in Letters

THEOREM QueueSteps == Inv /\ [ANext]_avars => DB!Queues!2!1
THEOREM SerialSteps == Inv /\ [ANext]_avars => DB!Serial!2!1
====================================================================
