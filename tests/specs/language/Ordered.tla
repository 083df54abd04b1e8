---- MODULE Ordered ----
Imported == "imported"
====
