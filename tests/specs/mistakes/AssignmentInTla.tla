---- MODULE AssignmentInTla ----
\* expect: invalid
VARIABLE x
Next == x := 1  \* error: `:=` is not defined | `:=` assigns in PlusCal; in TLA+ write `x' = e` for the next value, and `==` to define
====
