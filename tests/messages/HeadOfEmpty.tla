---- MODULE HeadOfEmpty ----
EXTENDS Sequences
VARIABLES queue, last
Init == queue = <<7>> /\ last = 0
Take == last' = Head(queue) /\ queue' = Tail(queue)
Next == Take
====
