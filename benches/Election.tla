-------------------------- MODULE Election --------------------------
(* Chang and Roberts's election on a ring, for every placing of the
   identifiers. Queues of records, and sets. *)
EXTENDS Integers, Sequences, TLC
CONSTANT N
VARIABLES id, inbox, started, leaders

Nodes == 1..N
Right(n) == (n % N) + 1

Init == /\ id \in Permutations(Nodes)
        /\ inbox = [n \in Nodes |-> <<>>]
        /\ started = {}
        /\ leaders = {}

Start(n) == /\ n \notin started
            /\ started' = started \cup {n}
            /\ inbox' = [inbox EXCEPT ![Right(n)] = Append(@, [id |-> id[n], hops |-> 1])]
            /\ UNCHANGED <<id, leaders>>

Receive(n) ==
  /\ inbox[n] # <<>>
  /\ LET message == Head(inbox[n])
         rest == [inbox EXCEPT ![n] = Tail(@)]
     IN  /\ inbox' = IF message.id > id[n]
                     THEN [rest EXCEPT ![Right(n)] = Append(@, [message EXCEPT !.hops = @ + 1])]
                     ELSE rest
         /\ leaders' = IF message.id = id[n] THEN leaders \cup {n} ELSE leaders
  /\ UNCHANGED <<id, started>>

Next == \E n \in Nodes : Start(n) \/ Receive(n)

GreatestWins == \A n \in leaders : id[n] = N
OnceRound == \A n \in Nodes : \A i \in DOMAIN inbox[n] : inbox[n][i].hops <= N
=====================================================================
