---------------------- MODULE CompletePicture ----------------------
(* The complete cache's variables, as a machine to draw. *)
EXTENDS CCache, Machine

Messages(queue, owner) == [k \in DOMAIN queue |-> Message(queue[k][3], queue[k][4], queue[k][1] = owner)]

Complete == [memory |-> <<>>,
             cache |-> [i \in Proc |-> Contents(cc[i], Addr)],
             in |-> [i \in Proc |-> Messages(cin[i], i)],
             out |-> [i \in Proc |-> Messages(cout[i], 0)],
             ch |-> ch]
====================================================================
