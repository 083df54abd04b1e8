---- MODULE LocalInstance ----
\* expect: invalid
EXTENDS Private
ASSUME Size(<<1>>) = 1
ASSUME Len(<<1>>) = 1  \* error: `Len` is not defined | it comes from the module `Sequences`: add `Sequences` to the EXTENDS line
====
---- MODULE Private ----
LOCAL INSTANCE Sequences
Size(s) == Len(s)
====
