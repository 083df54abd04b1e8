---- MODULE WrongParts ----
\* expect: invalid
All == \A a, b \in {} : both(a, b) :: a = b
Once(F(_)) == F(7)
A == All!@  \* error: the selected part has 2 parameters but is given 0
B == All!both(1)  \* error: the selected part has 2 parameters but is given 1
C == Once(All!@)  \* error: an operator with 1 parameter is needed here
D == Once(All!1!@)  \* error: the definition has no such part
====
