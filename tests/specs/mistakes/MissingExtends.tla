---- MODULE MissingExtends ----
\* expect: invalid
A == 1 + 2  \* error: `+` is not defined | it comes from the module `Naturals`: write `EXTENDS Naturals` right after the module's header
B == 1..(3 + 4)
C == -1  \* error: `-` is not defined | it comes from the module `Integers`: write `EXTENDS Integers` right after the module's header
D == Cardinality({})  \* error: `Cardinality` is not defined | it comes from the module `FiniteSets`: write `EXTENDS FiniteSets` right after the module's header
====
