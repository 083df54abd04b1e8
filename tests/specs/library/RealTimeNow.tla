---- MODULE RealTimeNow ----
\* expect: ok, distinct 3
EXTENDS RealTime
Times == 0..2
Spec == RTnow(<<>>)
====
