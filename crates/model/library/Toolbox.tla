---- MODULE Toolbox ----
_TETrace == Refused("belongs to the Toolbox's trace explorer")
_TEPosition == Refused("belongs to the Toolbox's trace explorer")
====
