---- MODULE InstancesInside ----
\* Instances in LET, inside other instances, and of nested modules.
\* expect: ok
EXTENDS Naturals
Base == 100
  ---- MODULE Scale ----
  CONSTANT factor
  Of(k) == factor * k + Base
  RECURSIVE Power(_)
  Power(k) == IF k = 0 THEN 1 ELSE factor * Power(k - 1)
  ====
  ---- MODULE Twice ----
  CONSTANT first
  Then(second) == INSTANCE Scale WITH factor <- first * second
  Both == Then(first)!Of(1)
  ====
T(f) == INSTANCE Twice WITH first <- f + 1
Map(F(_), S) == {F(e) : e \in S}
ASSUME T(1)!Then(5)!Of(3) = 130 /\ T(2)!Both = 109 /\ T(1)!Then(1)!Power(4) = 16
ASSUME \A k \in 1..3 : LET S == INSTANCE Scale WITH factor <- k IN S!Of(2) = 2 * k + 100 /\ S!Power(2) = k * k
Ten == INSTANCE Scale WITH factor <- 10
ASSUME Map(Ten!Of, 1..2) = {110, 120}
====
