---- MODULE BitOperators ----
\* expect: ok
EXTENDS Naturals, Bitwise
ASSUME (12 & 10) = 8 /\ (12 | 10) = 14 /\ (12 ^^ 10) = 6
ASSUME Not(10) = 5 /\ Not(1) = 0 /\ Not(0) = 0 /\ Not(2147483647) = 0
ASSUME shiftR(13, 2) = 3 /\ shiftR(13, 40) = 0
====
