------------------------ MODULE LazyPicture ------------------------
(* The lazy cache's variables, as a machine to draw. *)
EXTENDS LazyCache, Machine

Messages(queue) == [k \in DOMAIN queue |-> Message(queue[k][1], queue[k][2], Len(queue[k]) = 3)]

Lazy == [memory |-> Contents(mem, Addr),
         cache |-> [i \in Proc |-> Contents(c[i], {a \in Addr : c[i][a] # NotData})],
         in |-> [i \in Proc |-> Messages(in[i])],
         out |-> [i \in Proc |-> Messages(out[i])],
         ch |-> ch]

LazyDiagram(blamed) == Diagram(Lazy, Addr, blamed)
AnimCaption == Story(Lazy, Lazy')
====================================================================
