---- MODULE Bitwise ----
LOCAL INSTANCE Integers

a & b == Native("BitAnd")
a | b == Native("BitOr")
a ^^ b == Native("BitXor")
\* Flips the bits up to the highest that is set.
Not(a) ==
  LET width == CHOOSE w \in 0..31 : IF w = 31 THEN TRUE ELSE a < 2^w
  IN  IF a < 0 THEN Undefined("needs a natural number") ELSE IF width = 31 THEN 2147483647 - a ELSE (2^width - 1) - a
shiftR(a, places) == Computed(a \div 2^places, IF places > 30 THEN (IF a < 0 THEN -1 ELSE 0) ELSE a \div 2^places)
====
