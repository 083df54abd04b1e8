---- MODULE PrimedLevel ----
\* expect: ok, distinct 4
EXTENDS Integers, TLC
VARIABLES now, before
Level == TLCGet("level")
Both(e) == <<e, e'>>
RECURSIVE Late(_)
Late(n) == IF n = 0 THEN Level ELSE Late(n - 1)
Init == now = 1 /\ before = Level
Next == /\ Level' <= 4
        /\ now' = Level' /\ before' = Level
        /\ Assert(Both(Level + 0) = <<now, now + 1>> /\ Late(2)' = Late(2) + 1, "levels")
Inv == now = Level /\ before = now - 1 /\ (now < 4 <=> ENABLED Next)
Grows == [][Level' = Level + 1]_now
Afterwards == Level = 0
====
