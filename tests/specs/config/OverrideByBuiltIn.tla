---- MODULE OverrideByBuiltIn ----
\* expect: ok
EXTENDS Naturals
CONSTANTS Flag, Flags, Numbers
ASSUME Flag /\ Flags = {TRUE, FALSE} /\ 7 \in Numbers
====
