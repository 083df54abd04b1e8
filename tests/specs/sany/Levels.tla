---- MODULE Levels ----
\* expect: ok
VARIABLE x
Init == x = TRUE
Next == x' = x
Step == [Next]_x
Named == []Step  \* warning: `[]` is applied to the name of an action
Change == <<Next>>_x
Sometime == <>Change  \* warning: `<>` is applied to the name of an action
OverNext == \E a \in x' : <>x  \* warning: a quantifier ranges over an action
OverAlways == \A a \in <>x : a  \* warning: a quantifier ranges over a temporal formula
Guarantee == Next -+-> []x  \* warning: `-+->` is applied to an action
Fair(v) == WF_v(Next)
PrimedSubscript == Fair(x')  \* warning: this argument of `Fair` is an action
Single(a) == {a}
TemporalElement == Single([]x)  \* warning: this argument of `Single` is a temporal formula
Apply(F(_), a) == F(a)
OnNext(F(_)) == Apply(F, x')
Later(a) == a'
PrimedTwice == OnNext(Later)  \* warning: `OnNext` passes an action to an operator that cannot take one
RECURSIVE Down(_)
Down(a) == Later(a)  \* warning: the recursive operator `Down` primes a parameter
RECURSIVE Higher(_)
Higher(F(_)) == F(1)  \* warning: the recursive operator `Higher` takes an operator
pairs[p \in BOOLEAN \X BOOLEAN] == p[1]
Spread == pairs[TRUE, FALSE]  \* warning: the function `pairs` has 1 parameter but is given 2 arguments
AXIOM x  \* warning: this assumption is not a constant
====
