---- MODULE ShiViz ----
INSTANCE Toolbox

Host == Refused("belongs to the Toolbox's trace explorer")
Clock == Refused("belongs to the Toolbox's trace explorer")
====
