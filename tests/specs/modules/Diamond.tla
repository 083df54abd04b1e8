---- MODULE Diamond ----
\* expect: ok, distinct 3, depth 3
EXTENDS Left, Right
Init == x = 0
Next == Up \/ Reset
Hidden == 2
====
---- MODULE Left ----
EXTENDS Base
Up == x < Top /\ x' = x + 1
====
---- MODULE Right ----
EXTENDS Base
Reset == x = Top /\ x' = 0
====
---- MODULE Base ----
EXTENDS Naturals
VARIABLE x
LOCAL Hidden == 1
Top == Hidden + 1
====
