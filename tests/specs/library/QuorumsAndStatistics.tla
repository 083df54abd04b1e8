---- MODULE QuorumsAndStatistics ----
\* expect: ok
EXTENDS Quorum, Statistics, TLCExt
ASSUME QuorumSystem({}) = {} /\ QuorumSystem({1, 2}) = {{{1, 2}}, {{1}, {1, 2}}, {{2}, {1, 2}}}
\* The critical values at 5% are 3.84 for one degree of freedom and 5.99 for two. These are 3.24, 4, 5.42 and 6.08.
ASSUME ChiSquare(<<50, 50>>, <<59, 41>>, "0.05") /\ ~ChiSquare(<<1, 1>>, <<60, 40>>, "0.05")
ASSUME ChiSquare(<<1, 1, 1>>, <<119, 90, 91>>, ".05") /\ ~ChiSquare(<<1, 1, 1>>, <<120, 88, 92>>, "0.05")
ASSUME ChiSquare(<<1, 1>>, <<60, 40>>, "0.04") /\ ChiSquare([a |-> 2, b |-> 1], [a |-> 4, b |-> 2], "0.5")
ASSUME ~ChiSquare(<<1, 1>>, <<2000000000, 0>>, "0.001")
ASSUME AssertError("", ChiSquare(<<1>>, <<1>>, "0.05")) /\ AssertError("", ChiSquare(<<1, 1>>, <<1, 1>>, "0.7"))
====
