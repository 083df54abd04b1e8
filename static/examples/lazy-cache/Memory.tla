-------------------------- MODULE Memory ---------------------------
(* What the cache specifications share: the modules MemParams and
   ChannelInterface of Ladkin, Lamport, Olivier and Roegel (1999). *)
EXTENDS Integers, Sequences
CONSTANTS Data, InitData, Addr, N
VARIABLE ch  \* ch[i] joins processor i to the memory system

ASSUME InitData \subseteq Data /\ N \in Nat /\ N > 0

Proc == 1..N
Op == Proc \X {"Rd", "Wr"} \X Data \X Addr

\* A channel holds the last value sent and a letter that alternates,
\* so that sending the same value twice still changes it.
Silent == <<<<>>, "b">>
Sent(channel, v) == <<v, IF channel[2] = "a" THEN "b" ELSE "a">>
ChanOp(channel, v) == channel' = Sent(channel, v)
Send(i, op) == ch' = [ch EXCEPT ![i] = Sent(@, op)]
Channel == (Op \cup {<<>>}) \X {"a", "b"}
====================================================================
