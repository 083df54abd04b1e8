-------------------------- MODULE History --------------------------
(* The lazy cache, with a record of what each processor has done.
   Sequential consistency says that one plain memory could have
   given the same answers, to the operations in some order. *)
EXTENDS LazyCache
CONSTANT MaxOps  \* for each processor
VARIABLE history

HInit == Init /\ history = [i \in Proc |-> <<>>]

Record == history' = [i \in Proc |-> IF ch'[i] = ch[i] THEN history[i]
                                     ELSE Append(history[i], ch'[i][1])]
HNext == Next /\ Record
HSpec == HInit /\ [][HNext]_<<vars, history>>

\* Can the sequences in `todo` be merged so that, starting from
\* `memory`, each read returns the last value written?
RECURSIVE HasSerialOrder(_, _)
HasSerialOrder(todo, memory) ==
  \/ \A i \in Proc : todo[i] = <<>>
  \/ \E i \in {i \in Proc : todo[i] # <<>>} :
       LET op == Head(todo[i])
           rest == [todo EXCEPT ![i] = Tail(@)]
       IN  IF op[2] = "Rd"
           THEN memory[op[4]] = op[3] /\ HasSerialOrder(rest, memory)
           ELSE HasSerialOrder(rest, [memory EXCEPT ![op[4]] = op[3]])

SequentiallyConsistent ==
  \E memory \in [Addr -> InitData] : HasSerialOrder(history, memory)

Short == \A i \in Proc : Len(history[i]) <= MaxOps
====================================================================
