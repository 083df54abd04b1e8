---- MODULE LazyArguments ----
\* expect: ok, distinct 3
EXTENDS Naturals, Sequences
VARIABLE s
OrElse(condition, value, default) == IF condition THEN value ELSE default
Init == s = <<>>
Next == LET first == Head(s)
            never == 1 \div 0
        IN  s' = <<(OrElse(s # <<>>, first, 0) + 1) % 2>>
====
