---- MODULE Functions ----
Range(f) == "mine"
====
