---- MODULE GrowingValues ----
\* expect: ok
\* With a copy kept of every stage, each of these would run out of memory.
EXTENDS Integers, Sequences, SequencesExt, FiniteSets, TLC
N == 20000
Up == [i \in 1..N |-> i]
Down == [i \in 1..N |-> N + 1 - i]
ASSUME FoldLeft(Append, <<>>, Up) = Up
ASSUME FoldLeft(LAMBDA s, i : <<i>> \o s, <<>>, Up) = Down
ASSUME FoldLeft(LAMBDA r, i : [r EXCEPT !.log = Append(@, <<i>>)], [log |-> <<>>], Up).log[N] = <<N>>
ASSUME FoldLeft(LAMBDA S, i : S \cup {i}, {}, Down) = 1..N
ASSUME FoldLeft(LAMBDA S, i : S \cup {(i * 7919) % N}, {}, Up) = 0..(N - 1)
ASSUME FoldLeft(LAMBDA f, i : f @@ (i :> i), <<>>, Up) = Up
ASSUME FoldLeft(LAMBDA f, i : (i :> i) @@ f, <<>>, Down) = Up
ASSUME FoldLeft(LAMBDA f, i : [f EXCEPT ![i] = N + 1 - i], Up, Up) = Down

RECURSIVE Onto(_, _), Built(_), Copied(_), Total(_)
Onto(s, i) == IF i > N THEN s ELSE Onto(Append(s, i), i + 1)
Built(n) == IF n = 0 THEN <<>> ELSE Append(Built(n - 1), n)
Copied(s) == IF s = <<>> THEN <<>> ELSE <<Head(s)>> \o Copied(Tail(s))
Total(S) == IF S = {} THEN 0 ELSE LET e == CHOOSE e \in S : TRUE IN e + Total(S \ {e})
ASSUME Onto(<<>>, 1) = Up /\ Built(N) = Up /\ Copied(Down) = Down /\ Total(1..N) = (N \div 2) * (N + 1)

\* Values that share their items stay apart.
ASSUME \A n \in 60..140 :
  LET s == Built(n)
      a == Append(s, -1)
      b == Append(s, -2)
      cut == Append(SubSeq(a, 2, n - 1), -3)
  IN  /\ <<a[n + 1], b[n + 1], Append(s, -1)[n + 1], cut[n - 1], (<<-4>> \o Tail(s))[1]>> = <<-1, -2, -1, -3, -4>>
      /\ s = SubSeq(Up, 1, n) /\ SubSeq(a, 1, n) = s /\ Cardinality({a, b, Append(s, -1)}) = 2
ASSUME LET f == [i \in 0..99 |-> i] IN (f @@ (5 :> 0))[5] = 5 /\ ((5 :> 0) @@ f)[5] = 0
====
