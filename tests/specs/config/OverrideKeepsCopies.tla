---- MODULE OverrideKeepsCopies ----
\* `Seq <- ...` leaves the copy in a named instance alone, so the replacement can use it.
\* expect: ok
EXTENDS Naturals, Sequences
Original == INSTANCE Sequences
Short(S) == {s \in Original!Seq(S) : Len(s) < 2}
ASSUME <<1>> \in Seq({1}) /\ <<1, 1>> \notin Seq({1})
====
