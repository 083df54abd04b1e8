---- MODULE ChangingDomain ----
\* A variable starts as a function on one domain and then takes other shapes.
\* expect: ok, distinct 9
EXTENDS Naturals, TLC
VARIABLE f
Init == f = [i \in 1..2 |-> 0]
Next == \/ \E i \in DOMAIN f : f' = [f EXCEPT ![i] = 1]
        \/ f = <<1, 1>> /\ f' = f @@ 3 :> 0
        \/ f = <<1, 1, 1>> /\ f' = 5 :> 0
        \/ f = 5 :> 1 /\ f' = <<>>
        \/ f = <<>> /\ UNCHANGED f
====
