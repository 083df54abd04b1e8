---- MODULE KeywordValues ----
\* To TLC any token is a model value.
\* expect: ok
EXTENDS FiniteSets, TLC
CONSTANTS Phases, Start, Signs, TYPE
Watch == TRUE
ASSUME Cardinality(Phases) = 6 /\ Start \in Phases /\ ToString(Start) = "INIT"
ASSUME ToString(Signs) = "{+, -}" /\ TYPE = 1
====
