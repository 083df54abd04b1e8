---- MODULE RunCounters ----
EXTENDS Integers, TLC
VARIABLE x
Init == x = 1 /\ TLCGet("distinct") = 0
Next == /\ x < 5 /\ x' = x + 1
        /\ Assert(TLCGet("queue") = 0 /\ TLCGet("distinct") = x /\ TLCGet("diameter") = x, "before the step")
Plain == x < 5 /\ x' = x + 1
Counted == TLCGet("distinct") = x /\ TLCGet("generated") = x /\ TLCGet("diameter") = x
Few == TLCGet("distinct") < 5
====
