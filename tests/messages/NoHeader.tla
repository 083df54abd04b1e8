--- MODULE NoHeader ---
VARIABLE x
Init == x = 0
===
