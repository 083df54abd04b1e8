---- MODULE Clock ----
\* The clock never stops, so only a check during the search can give a verdict.
EXTENDS Naturals, TLC
VARIABLES time, lamp
vars == <<time, lamp>>
Init == time = 0 /\ lamp = FALSE
Tick == time' = time + 1 /\ UNCHANGED lamp
Blink == lamp' = ~lamp /\ UNCHANGED time
Unfair == Init /\ [][Tick]_vars
Ticking == Unfair /\ WF_vars(Tick)
Blinking == Init /\ [][Tick \/ Blink]_vars /\ WF_vars(Blink)
\* No behaviour is fair, since `Blink` is always enabled and is no step of the specification.
Impossible == Unfair /\ WF_vars(Blink)
Leaving == Init /\ [][Tick /\ (time = 5 => TLCSet("exit", TRUE))]_vars
Advances == (time = 2) ~> (time = 3)
Sticks == [](time = 1 => [](time = 1))
Short == time < 50
====
