---- MODULE MissingExtends ----
\* expect: invalid
A == 1 + 2  \* error: `+` is not defined | it comes from the module `Naturals`: add `Naturals` to the EXTENDS line
B == 1..(3 + 4)
C == -1  \* error: `-` is not defined | it comes from the module `Integers`: add `Integers` to the EXTENDS line
D == Cardinality({})  \* error: `Cardinality` is not defined | it comes from the module `FiniteSets`: add `FiniteSets` to the EXTENDS line
====
