---- MODULE EndlessActions ----
EXTENDS Integers
VARIABLE n
Init == n = 0
RECURSIVE Tail, Middle(_), Ping, Pong, UpTo(_)
Tail == n' = 1 \/ Tail
Middle(k) == n' = 1 \/ (Middle(k + 1) /\ n >= 0)
Inner == Middle(0)
Ping == n' = 1 \/ Pong
Pong == n' = 2 \/ Ping
UpTo(k) == n' = k % 2 \/ (k < 20000 /\ UpTo(k + 1))
Ending == UpTo(0)
====
