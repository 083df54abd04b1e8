---- MODULE Labels ----
\* expect: ok
Twice == {same :: 1, same :: 2}  \* warning: the label `same` is used twice | TLC refuses this
Lacking == \E a, b \in {} : part(a) :: TRUE  \* warning: lacks the parameter `b`
InLambda(F(_, _)) == F(1, 2)
Unlisted == InLambda(LAMBDA a, b : sum(b) :: a)  \* warning: lacks the parameter `a`
Repeated == [a \in {} |-> part(a, a) :: 1]  \* warning: has the parameter `a` twice
Surplus(p) == part(p) :: p  \* warning: must not have the parameter `p`
Inner == \A a \in {} : outer(a) :: inner(a) :: TRUE  \* warning: `inner` must not have the parameter `a`
Changed == [<<1>> EXCEPT ![1] = new :: 2]  \* warning: stands in the new value of an EXCEPT
f[a \in set :: {}] == 1  \* warning: is in nothing that has a name
ASSUME free :: TRUE  \* warning: is in nothing that has a name
THEOREM Deep == ASSUME ASSUME NEW a PROVE goal :: TRUE PROVE TRUE  \* warning: the scope of a NEW in a nested ASSUME
THEOREM TRUE
<1> unnamed :: TRUE  \* warning: is in nothing that has a name
<1> QED
====
