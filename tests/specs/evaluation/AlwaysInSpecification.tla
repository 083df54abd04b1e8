---- MODULE AlwaysInSpecification ----
EXTENDS Integers
VARIABLE n
Next == n' \in {n + 1, n + 2} \cap 0..6
Odd(k) == n # 2 * k
Spec == [](n # 0) /\ n \in 0..1 /\ [][Next]_n /\ \A k \in 1..3 : []Odd(k)
IsOdd == n % 2 = 1
Up == n < 3 /\ n' = n + 1
\* `Up` stays enabled where `n = 1`, and may not be taken, so no behaviour is fair.
Blocked == n = 0 /\ [][Up]_n /\ [](n < 2) /\ WF_n(Up)
Anything == <>(n = 9)
Open == n = 0 /\ [][Up]_n /\ [](n < 9) /\ WF_n(Up)
====
