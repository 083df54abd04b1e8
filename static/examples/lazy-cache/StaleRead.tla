------------------------- MODULE StaleRead -------------------------
(* The lazy cache, unchanged, against a stronger promise. Operations
   take one step each, so the memory is linearizable only if every
   read returns the value of the latest write by anyone. *)
EXTENDS LazyCache
VARIABLES latest,  \* what was last written to each address
          stale    \* the processors that have just read something else

Did(i, kind) == ch'[i] # ch[i] /\ ch'[i][1][2] = kind
Value(i) == ch'[i][1][3]
Address(i) == ch'[i][1][4]

Watch ==
  /\ latest' = IF \E i \in Proc : Did(i, "Wr")
               THEN LET i == CHOOSE i \in Proc : Did(i, "Wr")
                    IN  [latest EXCEPT ![Address(i)] = Value(i)]
               ELSE latest
  /\ stale' = {i \in Proc : Did(i, "Rd") /\ Value(i) # latest[Address(i)]}

WInit == Init /\ latest = mem /\ stale = {}
WNext == Next /\ Watch
WSpec == WInit /\ [][WNext]_<<vars, latest, stale>>

Linearizable == stale = {}

\* Weaker: a read may miss a write that is still in an out queue.
FreshOnceInMemory == (\A i \in Proc : out[i] = <<>>) => stale = {}
====================================================================
