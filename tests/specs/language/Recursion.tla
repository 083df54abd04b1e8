---- MODULE Recursion ----
\* expect: ok
EXTENDS Naturals, Sequences
RECURSIVE IsEven(_), IsOdd(_)
IsEven(n) == IF n = 0 THEN TRUE ELSE IsOdd(n - 1)
IsOdd(n) == IF n = 0 THEN FALSE ELSE IsEven(n - 1)
factorial[n \in Nat] == IF n = 0 THEN 1 ELSE n * factorial[n - 1]
pascal[n, k \in Nat] == IF k = 0 \/ k = n THEN 1 ELSE pascal[n - 1, k - 1] + pascal[n - 1, k]
Sum(s) == LET RECURSIVE From(_)
              From(i) == IF i > Len(s) THEN 0 ELSE s[i] + From(i + 1)
          IN  From(1)
ASSUME IsEven(10) /\ IsOdd(7) /\ factorial[6] = 720 /\ pascal[6, 3] = 20 /\ Sum(<<1, 2, 3>>) = 6
ASSUME LET squares[i \in 1..3] == IF i = 1 THEN 1 ELSE squares[i - 1] + 2 * i - 1 IN squares = <<1, 4, 9>>
====
