---- MODULE Numbers ----
\* expect: ok
EXTENDS Reals
ASSUME 2 + 3 = 5 /\ 2 - 3 = -1 /\ 2 * 3 = 6 /\ 2 ^ 10 = 1024 /\ 5 ^ 0 = 1
ASSUME 7 \div 2 = 3 /\ (-7) \div 2 = -4 /\ 7 % 3 = 1 /\ (-7) % 3 = 2
ASSUME 1 < 2 /\ 2 > 1 /\ 2 <= 2 /\ 2 =< 2 /\ 2 \leq 3 /\ 2 >= 2 /\ 3 \geq 2 /\ ~(2 < 2)
ASSUME 1..3 = {1, 2, 3} /\ 3..1 = {} /\ (-1)..0 = {0, -1}
ASSUME 0 \in Nat /\ -1 \notin Nat /\ -1 \in Int /\ {1, 2} \subseteq Nat /\ 3 \in Nat \ {0}
ASSUME \b101 = 5 /\ \o17 = 15 /\ \hFF = 255
====
