---- MODULE OwnModuleWins ----
\* A copy of a standard module keeps the real operators, as in TLC.
\* expect: ok
EXTENDS SequencesExt, Functions, FiniteSets
ASSUME Range(<<1>>) = "mine" /\ ToSet(<<1>>) = {1}
ASSUME Cardinality({1, 2}) = 2 /\ Extra = 5
====
