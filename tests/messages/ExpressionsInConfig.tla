---- MODULE ExpressionsInConfig ----
CONSTANTS Values, Low
VARIABLE x
Init == x = Low
Next == x' \in Values
====
