---- MODULE Clock ----
\* expect: ok
\* The runner's clock started at 1000 and stands at 1060.
EXTENDS TLC
ASSUME JavaTime = 1060 /\ TLCGet("duration") = 60 /\ TLCGet("stats").duration = 60
====
