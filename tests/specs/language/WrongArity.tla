---- MODULE WrongArity ----
\* expect: invalid
f == <<1>>
Op(a, b) == a
Map(F(_)) == F(1)
A == Op(1)  \* error: `Op` has 2 parameters but is given 1 argument
B == f(1)  \* error: `f` has no parameters but is given 1 argument | a function is applied with square brackets: `f[...]`
C == Map(Op)  \* error: an operator with 1 parameter is needed here
D == Op(LAMBDA a : a, 1)  \* error: a LAMBDA stands where a value is needed
RECURSIVE Never(_)  \* error: `Never` is declared RECURSIVE but never defined
E == \A f \in {} : TRUE  \* error: `f` is already defined
F == @  \* error: `@` has a meaning only in the new value of an EXCEPT
G == [a |-> 1, a |-> 2]  \* error: the field `a` appears twice
H == f!3  \* error: the definition has no such part
====
