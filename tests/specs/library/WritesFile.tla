---- MODULE WritesFile ----
\* expect: error
\* says: `JsonSerialize` is not supported: it writes a file
EXTENDS Json
VARIABLE x
Init == x = 0
Next == JsonSerialize("out.json", x) /\ x' = x
====
