---- MODULE RealTime ----
EXTENDS Reals
VARIABLE now

RTBound(A, v, D, E) == Refused("hides its timer with `\\EE`")

RTnow(v) ==
  LET Tick == now' \in {later \in Real : later > now} /\ UNCHANGED v
  IN  now \in Real /\ [][Tick]_now /\ \A limit \in Real : WF_now(Tick /\ now' > limit)
====
