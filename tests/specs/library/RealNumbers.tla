---- MODULE RealNumbers ----
\* expect: ok
EXTENDS Reals
ASSUME -3 \in Real
Unused == 1 / 2 < Infinity /\ 0.5 \in Real
====
