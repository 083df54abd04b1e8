---- MODULE UndefinedChoice ----
\* expect: error
\* says: `choose` is undefined here: it needs natural numbers
EXTENDS Combinatorics
ASSUME choose(1, 0 - 1) = 0
====
