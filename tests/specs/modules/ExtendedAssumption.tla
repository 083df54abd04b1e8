---- MODULE ExtendedAssumption ----
\* expect: assumption, violated Wrong
EXTENDS Assuming
====
---- MODULE Assuming ----
AXIOM FALSE
ASSUME Wrong == 1 = 2
====
