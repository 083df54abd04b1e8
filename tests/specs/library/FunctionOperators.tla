---- MODULE FunctionOperators ----
\* expect: ok
EXTENDS Integers, Sequences, TLC, Functions, Folds
Even(n) == n % 2 = 0
Prepend(e, s) == <<e>> \o s
f == <<4, 5, 4>>
ASSUME MapThenFoldSet(Prepend, <<>>, LAMBDA n : -n, LAMBDA S : CHOOSE n \in S : \A m \in S : n >= m, 1..3) = <<-3, -2, -1>>
ASSUME Restrict(f, {2}) = (2 :> 5) /\ RestrictDomain(f, Even) = (2 :> 5) /\ RestrictValues(f, Even) = (1 :> 4 @@ 3 :> 4)
ASSUME IsRestriction(<<4>>, f) /\ ~IsRestriction(<<5>>, f) /\ ~IsRestriction(9 :> 4, f)
ASSUME Range(f) = {4, 5} /\ Pointwise(f, <<1, 1, 2>>, +) = <<5, 6, 6>>
ASSUME Inverse(f, 1..3, 4..6) = (4 :> 1 @@ 5 :> 2 @@ 6 :> 1) /\ AntiFunction(<<2, 3, 1>>) = <<3, 1, 2>>
ASSUME IsInjective(<<1, 2>>) /\ ~IsInjective(f) /\ IsInjective(<<>>)
ASSUME Injection(1..2, 5..6) = {<<5, 6>>, <<6, 5>>} /\ Surjection(1..2, {5}) = {<<5, 5>>}
ASSUME Bijection(1..2, 5..6) = Injection(1..2, 5..6) /\ Bijection(1..2, 5..7) = {}
ASSUME \A m, n \in 0..2 : /\ ExistsInjection(1..m, 1..n) = (Injection(1..m, 1..n) # {})
                          /\ ExistsSurjection(1..m, 1..n) = (Surjection(1..m, 1..n) # {})
                          /\ ExistsBijection(1..m, 1..n) = (Bijection(1..m, 1..n) # {})
ASSUME FoldFunction(Prepend, <<>>, <<1, 2, 3>>) = <<3, 2, 1>> /\ FoldFunctionOnSet(+, 0, f, {1, 2}) = 9
ASSUME SumFunction(f) = 13 /\ SumFunctionOnSet(f, {}) = 0
====
