---- MODULE Expressions ----
\* expect: ok
CONSTANTS N, Range, Below, Pair, Names
ASSUME Range = {1, 2, 3, 4} /\ Below # 1 /\ Pair = <<3, "s">> /\ N \notin Names
====
