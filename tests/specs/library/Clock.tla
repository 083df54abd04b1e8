---- MODULE Clock ----
\* expect: error
\* says: `JavaTime` is not supported: it reads the clock
EXTENDS TLC
VARIABLE x
Init == x = JavaTime
Next == UNCHANGED x
====
