---- MODULE PastedLigature ----
EXTENDS Naturals
VARIABLE ﬂag
Init == TRUE
====
