---- MODULE RunsCommand ----
\* expect: error
\* says: `IOExec` is not supported: it runs a command
EXTENDS IOUtils
VARIABLE x
Init == x = IOExec(<<"true">>)
Next == x' = x
====
