---- MODULE SubstitutionLevel ----
\* expect: invalid
VARIABLE x
A == INSTANCE Inner WITH c <- x, v <- x  \* error: what stands for the constant `c` must be a constant
B == INSTANCE Inner WITH c <- 1, v <- x'  \* error: what stands for the variable `v` must be a state function
====
---- MODULE Inner ----
CONSTANT c
VARIABLE v
====
