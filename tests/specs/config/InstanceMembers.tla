---- MODULE InstanceMembers ----
\* As in TLC, a setting for `I!Op` reaches only the places that say `I!Op`.
\* expect: ok
EXTENDS Naturals
---- MODULE Leaf ----
Size == 1
Twice == 2 * Size
====
---- MODULE Branch ----
CONSTANT k
L == INSTANCE Leaf
Plus(n) == k + n
====
A == INSTANCE Branch WITH k <- 10
B == INSTANCE Branch WITH k <- 20
P(offset) == INSTANCE Branch WITH k <- offset
CONSTANTS Borrowed(_), Open(_, _)
Five == 5
Same(n) == n
ASSUME A!L!Size = 5 /\ B!L!Size = 1 /\ A!L!Twice = 2 /\ B!L!Twice = 7
ASSUME A!Plus(1) = 1 /\ B!Plus(1) = 21 /\ P(3)!Plus(4) = 12 /\ Borrowed(2) = 22 /\ Open(3, 4) = 12
====
