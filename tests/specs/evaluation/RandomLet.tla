---- MODULE RandomLet ----
\* Every state has a step, and no step sets `ok` to FALSE, only if each name is drawn once.
EXTENDS Integers, TLC
VARIABLES n, ok
Large == 1..1000000
Tick == n' = (n + 1) % 60
Either(coin) == \/ coin /\ Tick
                \/ ~coin /\ Tick
Init == n = 0 /\ LET r == RandomElement(n..1000000) IN ok = (r = r + 0)
Split == LET r == RandomElement(1..2) IN \E i \in 1..2 : r = i /\ Tick /\ ok' = (r = i)
Passed == Either(RandomElement(BOOLEAN)) /\ UNCHANGED ok
Late == Tick /\ LET r == RandomElement(n'..(n' + 1)) IN \/ r = n' /\ ok' = (r = n')
                                                        \/ r # n' /\ ok' = (r # n')
Forms == LET S == {RandomElement(Large)} \cup {0}
             f[i \in 1..2] == RandomElement(Large)
         IN  Tick /\ ok' = ((\A e \in S : e \in S) /\ f[1] = f[1])
Inv == ok /\ LET r == RandomElement(BOOLEAN) IN (r \/ n < 0 \/ ~r) /\ (r => r)
Fixed == LET r == RandomElement(Large) IN n = 0 /\ ok = r /\ [][Tick /\ ok' = r]_<<n, ok>>
====
