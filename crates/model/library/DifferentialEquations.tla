---- MODULE DifferentialEquations ----
Integrate(equation, from, to, initial) == Refused("needs real numbers, and only integers can be checked")
====
