---- MODULE DyadicRationals ----
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC

\* A number is [num |-> an integer, den |-> a power of two], in lowest terms.
RECURSIVE Gcd(_, _)
LOCAL Gcd(a, b) == IF b = 0 THEN a ELSE Gcd(b, a % b)
LOCAL Lowest(num, den) == LET common == Gcd(num, den) IN [num |-> num \div common, den |-> den \div common]

Zero == Lowest(0, 1)
One == Lowest(1, 1)
IsDyadicRational(r) == \E power \in 0..30 : r.den = 2^power
Add(p, q) ==
  LET den == IF p.den > q.den THEN p.den ELSE q.den
  IN  IF p = Zero THEN q ELSE Lowest(p.num * (den \div p.den) + q.num * (den \div q.den), den)
Half(p) == Lowest(p.num, 2 * p.den)
PrettyPrint(p) == IF p \in {Zero, One} THEN ToString(p.num) ELSE ToString(p.num) \o "/" \o ToString(p.den)
====
