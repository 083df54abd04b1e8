---- MODULE VectorClocks ----
EXTENDS Naturals, Sequences, Functions
LOCAL INSTANCE TLC

LOCAL Time(clock, node) == IF node \in DOMAIN clock THEN clock[node] ELSE 0

\* No entry has a clock that is at most that of an earlier entry.
IsCausalOrder(log, clock(_)) ==
  \A i \in DOMAIN log : \A j \in 1..(i - 1) :
    \E node \in DOMAIN clock(log[i]) : clock(log[i])[node] > Time(clock(log[j]), node)

\* The sum of a clock grows along every causal chain.
CausalOrder(log, clock(_), node(_), domain(_)) ==
  LET Age(entry) == SumFunctionOnSet(clock(entry), domain(clock(entry)))
  IN  SortSeq(log, LAMBDA a, b : Age(a) < Age(b))
====
