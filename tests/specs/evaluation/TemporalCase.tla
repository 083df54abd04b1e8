---- MODULE TemporalCase ----
VARIABLE x
Spec == x \in {0, 1} /\ [][x' = 2]_x /\ WF_x(x' = 2)
Right == CASE x = 0 -> <>(x = 2) [] OTHER -> [](x # 0)
Wrong == CASE x = 0 -> <>(x = 2) [] OTHER -> [](x # 2)
====
