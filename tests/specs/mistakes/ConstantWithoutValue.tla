---- MODULE ConstantWithoutValue ----
\* expect: invalid configuration
CONSTANT N  \* error: the constant `N` has no value | add a line to the configuration, such as `CONSTANT N = 3` or `CONSTANT N = {a, b}`
====
