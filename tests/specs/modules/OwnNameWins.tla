---- MODULE OwnNameWins ----
\* A definition hides a community module's operator, which that module still uses itself.
\* expect: ok
EXTENDS Naturals, SequencesExt
Min(a, b) == IF a < b THEN a ELSE b
Last == 7
ASSUME Min(2, 1) = 1 /\ Last = 7 /\ Zip(<<1>>, <<2, 3>>) = <<<<1, 2>>>>
ASSUME \A Range \in {1} : Range = 1
====
