---- MODULE OperatorArguments ----
\* expect: ok
EXTENDS Integers
Twice(F(_), v) == F(F(v))
Fourfold(F(_), v) == Twice(F, Twice(LAMBDA w : F(w), v))
Combine(_ ** _, a, b) == a ** b
a ++ b == 10 * a + b
a \prec b == a < b
s ^+ == s + 1
ASSUME Twice(LAMBDA n : n * 3, 1) = 9 /\ Fourfold(^+, 0) = 4 /\ Twice(-., 5) = 5
ASSUME Combine(++, 1, 2) = 12 /\ Combine(\cup, {1}, {2}) = {1, 2} /\ Combine(\prec, 1, 2) /\ ~Combine(/\, TRUE, FALSE)
ASSUME \A k \in 1..3 : LET Add(n) == n + k IN Twice(Add, 0) = 2 * k
ASSUME 1 ++ 2 ++ 3 = 123 /\ 4^+ = 5
====
