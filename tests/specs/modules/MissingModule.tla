---- MODULE MissingModule ----
\* expect: invalid
EXTENDS Naturls,  \* error: there is no module `Naturls` | did you mean `Naturals`?
        Elsewhere  \* error: there is no module `Elsewhere` | it is not built in, so put `Elsewhere.tla` beside the spec
====
