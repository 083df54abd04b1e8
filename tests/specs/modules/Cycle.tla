---- MODULE Cycle ----
\* expect: invalid
EXTENDS Other
====
---- MODULE Other ----
INSTANCE Cycle  \* error: the module `Cycle` imports itself | break the cycle `Cycle`, `Other`, `Cycle`
====
