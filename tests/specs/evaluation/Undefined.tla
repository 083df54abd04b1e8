---- MODULE Undefined ----
EXTENDS Integers, Sequences, FiniteSets
VARIABLE x
Init == x = 0
Quotient == x' = 1 \div x
Remainder == x' = 1 % (x - 1)
Overflow == x' = (x + 65536) * 32768
Power == x' = 2 ^ (x - 1)
NoChoice == x' = CHOOSE n \in 1..3 : n < x
NoArm == x' = CASE x = 1 -> 2
NoField == x' = [a |-> x].b
NoTail == x' = Tail(SubSeq(<<1>>, 1, x))
PastTheEnd == x' = SubSeq(<<1>>, 1, x + 2)
Endless == x' = Cardinality({n \in Nat : n > x})
Unbounded == \E n : x' = n
NotBoolean == x /\ x' = x
Unlike == x' = x /\ {x} # {"zero"}
====
