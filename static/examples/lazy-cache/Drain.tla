--------------------------- MODULE Drain ---------------------------
(* Once nothing new is put in, do the lazy cache's queues empty?
   A constraint on their lengths could hide a behaviour that never
   drains them, so a budget limits the writes and fetches instead. *)
EXTENDS LazyCache
CONSTANT Budget
VARIABLE left

Fill(i) == /\ left > 0
           /\ left' = left - 1
           /\ MemRead(i) \/ \E d \in Data, a \in Addr : Write(i, d, a)

Work(i) == /\ \/ MemWrite(i) \/ CacheUpdate(i) \/ CacheInval(i)
              \/ \E d \in Data, a \in Addr : Read(i, d, a)
           /\ UNCHANGED left

DSpec == /\ Init /\ left = Budget
         /\ [][\E i \in Proc : Fill(i) \/ Work(i)]_<<vars, left>>
         /\ \A i \in Proc : WF_vars(MemWrite(i))
         /\ \A i \in Proc : WF_vars(CacheUpdate(i))

Drained == \A i \in Proc : out[i] = <<>> /\ in[i] = <<>>
QueuesDrain == <>[]Drained
====================================================================
