---- MODULE BoundNames ----
\* expect: ok
EXTENDS Naturals
Pairs == (1..2) \X (3..4)
ASSUME \A <<a, b>> \in Pairs : a < b
ASSUME \E a, b \in 1..2, <<c, d>> \in Pairs : a + b + c + d = 10
ASSUME {<<a, b>> \in Pairs : a + b = 5} = {<<1, 4>>, <<2, 3>>} /\ {a * b : <<a, b>> \in Pairs} = {3, 4, 6, 8}
ASSUME (CHOOSE <<a, b>> \in Pairs : a = 2 /\ b = 4) = <<2, 4>>
ASSUME [<<a, b>> \in Pairs |-> a + b][2, 3] = 5 /\ [a \in 1..2, b \in 3..4 |-> a + b] = [p \in Pairs |-> p[1] + p[2]]
ASSUME [[r |-> <<1, 2>>] EXCEPT !.r[2] = @ + 1, !.r = [@ EXCEPT ![1] = @ * 7]] = [r |-> <<7, 3>>]
ASSUME (CASE 1 > 2 -> "a" [] 2 > 1 -> "b" [] OTHER -> "c") = "b"
====
