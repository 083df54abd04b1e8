---- MODULE PartsAsOperators ----
\* A reference that leaves out its arguments stands for an operator.
\* expect: ok
EXTENDS Naturals
---- MODULE Scaled ----
CONSTANT k
Times(n) == k * n
====
By(factor) == INSTANCE Scaled WITH k <- factor
Once(F(_)) == F(7)
Twice(F(_, _)) == F(7, 3)

Odd == \E n \in {} : n % 2 = 1
Nested == \A a \in {} : {a - b : b \in {}}
Labelled == \A n \in {} : next(n) :: n + 1
Holder == {LET Less(a, b) == a - b  Apply(G(_)) == G(1)  square[n \in Nat] == n * n IN 0}
Sum(a) == a + (\A b \in {} : a * b)
sum[n \in 0..9] == IF n = 0 THEN 0 ELSE rest(n) :: n + sum[n - 1]
THEOREM Rule == ASSUME 1 < 2, given :: 2 < 1, NEW x PROVE 3 > 2

ASSUME Once(Odd!@) /\ Once(Odd!@!1) = 1 /\ Twice(Nested!@!@) = 4
ASSUME Once(Labelled!next) = 8 /\ Once(Sum!1) = 7 /\ Twice(Sum!2!@) = 21
ASSUME Twice(Holder!1!Less) = 4 /\ Holder!1!Apply(LAMBDA n : n + 1) = 2 /\ Holder!1!square[3] = 9
ASSUME Twice(By!Times) = 21 /\ Once(By(2)!Times) = 14
ASSUME sum!1 = 0..9 /\ sum!(3) = 6 /\ sum!rest(2) = 3 /\ Once(sum!@) = 28
ASSUME LET down[n \in Nat] == IF n = 0 THEN 0 ELSE down[n - 1] + 2 IN down!(3) = 6
ASSUME Rule!1 /\ ~Rule!given /\ Rule!4
====
