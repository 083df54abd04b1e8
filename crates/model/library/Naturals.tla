---- MODULE Naturals ----
Nat == Native("Nat")
a + b == Native("Add")
a - b == Native("Sub")
a * b == Native("Mul")
a ^ b == Native("Pow")
a < b == Native("Less")
a > b == Native("Greater")
a \leq b == Native("LessEq")
a \geq b == Native("GreaterEq")
a % b == Native("Mod")
a \div b == Native("Div")
a .. b == Native("Range")
====
