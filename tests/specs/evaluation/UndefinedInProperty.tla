---- MODULE UndefinedInProperty ----
\* The queue goes through <<>>, <<2>>, <<2, 1>>, <<1>> and is empty again.
EXTENDS Naturals, Sequences
VARIABLE q
Next == q' = CASE q = <<>> -> <<2>> [] q = <<2>> -> <<2, 1>> [] OTHER -> Tail(q)
Spec == q = <<>> /\ [][Next]_q /\ WF_q(Next)
Guarded == q # <<>> ~> Head(q) = 1
Nested == [](Len(q) = 2 => <>(Head(q) = 1))
Initially == q # <<>> => [](Head(q) = 1)
Needed == Len(q) = 2 ~> Head(q) = 7
AtOnce == <>(Head(q) = 1)
Recurring == []<>(Head(q) = 1)
Violated == [](q = <<1>> => (Head(q) = 1 /\ [](q # <<>>)))
====
