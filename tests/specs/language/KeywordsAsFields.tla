---- MODULE KeywordsAsFields ----
\* expect: ok
r == [WF_ |-> 1, SF_ |-> 2, DOMAIN |-> 3, IF |-> 4]
ASSUME r.WF_ = 1 /\ [r EXCEPT !.SF_ = 5].SF_ = 5 /\ r.DOMAIN = 3 /\ r.IF = 4
ASSUME [WF_ : {1}] = {[WF_ |-> 1]} /\ DOMAIN r = {"WF_", "SF_", "DOMAIN", "IF"}
====
