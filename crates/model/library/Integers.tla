---- MODULE Integers ----
EXTENDS Naturals

Int == Native("Int")
-. a == Native("Neg")
====
