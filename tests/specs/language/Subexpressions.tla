---- MODULE Subexpressions ----
\* expect: ok
EXTENDS Naturals
List == /\ 1 = 1
        /\ 2 = 3
        /\ \A i \in 1..2 : each(i) :: i > 1
Chain == TRUE /\ FALSE /\ 5 > 4
Sum(a) == a + (inner :: a * 2)
All == \A i, j \in 1..3 : i + j > 2
Local == LET Double(n) == 2 * n IN Double(4) + 1
Cases == CASE FALSE -> 1 [] TRUE -> 2
THEOREM Named == 1 + 1 = 2
ASSUME List!1 /\ ~List!2 /\ List!2!2 = 3 /\ List!2!<< = 2 /\ List!2!>> = 3
ASSUME List!3!(2) /\ ~List!each(1) /\ List!3!1 = 1..2
ASSUME ~Chain!1 /\ Chain!2 /\ Chain!1!1
ASSUME Sum(4)!inner = 8 /\ Sum(4)!inner!2 = 2 /\ Sum(5)!1 = 5
ASSUME All!(1, 2) /\ ~All!(1, 1)
ASSUME Local!:!Double(3) = 6 /\ Local!1!1 = 8 /\ Cases!2!2 = 2
ASSUME Named /\ Named!: /\ Named!1 = 2
ASSUME \A k \in 1..2 : LET Near == k + 10 IN Near!1 = k
====
