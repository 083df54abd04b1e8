---- MODULE OperatorSigns ----
\* expect: ok
EXTENDS Integers
CONSTANTS N, Sum(_, _), Negated(_), AtMost(_, _), Joined(_, _), _ ++ _, _ ^+, _ ** _, _ !! _, _ ## _, Double(_)
Next(n) == n + 1
n ^# == 2 * n
a \prec b == FALSE
ASSUME Sum(2, 3) = 5 /\ Negated(N) = -3 /\ AtMost(2, 2) /\ Joined({1}, {2}) = {1, 2}
ASSUME 2 ++ 3 = 6 /\ 2^+ = 3 /\ 1 ** 2 = 9 /\ 2 !! 3 = 5 /\ 5 ## 3 = 2 /\ Double(4) = 8 /\ 1 \prec 2
====
