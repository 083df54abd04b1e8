---- MODULE Different ----  \* warning: the module `Different` is in a file named `OtherFileName.tla`
\* expect: ok
ASSUME TRUE
====
