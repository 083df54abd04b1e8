--------------------------- MODULE Queue ---------------------------
(* A first-in, first-out queue of at most Size items. *)
EXTENDS Integers, Sequences
CONSTANTS Size, Item
VARIABLE queue

Init == queue = <<>>
Put(item) == Len(queue) < Size /\ queue' = Append(queue, item)
Take == queue # <<>> /\ queue' = Tail(queue)

Next == Take \/ \E item \in Item : Put(item)
Spec == Init /\ [][Next]_queue
====================================================================
