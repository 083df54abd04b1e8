---- MODULE Reals ----
EXTENDS Integers

Real == Native("Real")
a / b == Refused("divides real numbers, and only integers can be checked (`\\div` divides those)")
Infinity == Refused("is not an integer, and only integers can be checked")
====
