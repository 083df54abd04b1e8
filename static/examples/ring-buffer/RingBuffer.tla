------------------------ MODULE RingBuffer ------------------------
(* A queue kept in a fixed array. Read from `first` onwards, the
   array behaves as the module Queue says. *)
EXTENDS Integers
CONSTANTS Size, Item
VARIABLES slot, first, count

Init == /\ slot \in [0..Size - 1 -> Item]
        /\ first = 0
        /\ count = 0

Put(item) == /\ count < Size
             /\ slot' = [slot EXCEPT ![(first + count) % Size] = item]
             /\ count' = count + 1
             /\ UNCHANGED first

Take == /\ count > 0
        /\ first' = (first + 1) % Size
        /\ count' = count - 1
        /\ UNCHANGED slot

Next == Take \/ \E item \in Item : Put(item)
Spec == Init /\ [][Next]_<<slot, first, count>>

Contents == [i \in 1..count |-> slot[(first + i - 1) % Size]]
Abstract == INSTANCE Queue WITH queue <- Contents
IsQueue == Abstract!Spec
===================================================================
