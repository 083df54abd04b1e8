---- MODULE Temporal ----
EXTENDS Naturals, TLAPS
VARIABLE x
Init == x = 0
Next == x < 3 /\ x' = x + 1
Spec == Init /\ [][Next]_x /\ WF_x(Next)
Inv == x \in 0..3
TypeOK == Inv

THEOREM Safe == Spec => []Inv                                           \* proved
<1>1. Init => Inv BY DEF Init, Inv
<1>2. Inv /\ [Next]_x => Inv' BY DEF Inv, Next
<1> QED BY <1>1, <1>2, PTL DEF Spec

THEOREM Progress == [][Next]_x /\ WF_x(Next) => (x = 2 ~> x = 3)        \* proved
<1>1. x = 2 /\ [Next]_x => (x = 2)' \/ (x = 3)' BY DEF Next
<1>2. x = 2 /\ <<Next>>_x => (x = 3)' BY DEF Next
<1>3. x = 2 => ENABLED <<Next>>_x BY ExpandENABLED DEF Next
<1> QED BY <1>1, <1>2, <1>3, PTL

THEOREM WithoutFairness == [][Next]_x => (x = 2 ~> x = 3)               \* unproved
<1>1. x = 2 /\ [Next]_x => (x = 2)' \/ (x = 3)' BY DEF Next
<1>2. x = 2 /\ <<Next>>_x => (x = 3)' BY DEF Next
<1> QED BY <1>1, <1>2, PTL                                              \* unknown: temporal

THEOREM NoStep == Spec => [](x = 0)                                     \* refuted
<1>1. Init => x = 0 BY DEF Init
<1> QED BY <1>1, PTL DEF Spec                                           \* unproved

\* What is proved under an assumption about the present is not true at all times.
THEOREM ByAssumption == ASSUME Init PROVE [](x = 0)                     \* unproved
<1>1. x = 0 BY DEF Init                                                 \* proved
<1> QED BY <1>1, PTL

THEOREM BySuffices == Spec => [](x = 0)                                 \* unproved
<1> SUFFICES ASSUME Spec PROVE [](x = 0) OBVIOUS
<1>1. x = 0 BY DEF Spec, Init                                           \* proved
<1> QED BY <1>1, PTL

THEOREM ByCase == x = 0 => [](x = 0)                                    \* unproved
<1>1. CASE x = 0
  <2>1. x = 0 BY <1>1                                                   \* proved
  <2> QED BY <2>1, PTL                                                  \* unproved
<1> QED BY <1>1

THEOREM ByPick == \E n : [](x = n)                                      \* unproved
<1>1. PICK n : x = n OBVIOUS
<1>2. x = n BY <1>1
<1>3. [](x = n) BY <1>2, PTL                                            \* unproved
<1> QED BY <1>3

THEOREM BySet == ASSUME NEW n \in {x} PROVE [](x = n)                   \* unproved
<1>1. x = n OBVIOUS
<1> QED BY <1>1, PTL

THEOREM ByCitedFormula == ASSUME Init PROVE []Init BY Init, PTL         \* unproved

Same(P) == P
THEOREM ByArgument == ASSUME Same(x = 0) PROVE [](x = 0)                \* unproved
<1>1. x = 0 BY DEF Same
<1> QED BY <1>1, PTL

THEOREM ByEventually == ASSUME <>(x = 0) PROVE []<>(x = 0)              \* unproved
<1>1. <>(x = 0) OBVIOUS
<1> QED BY <1>1, PTL

THEOREM UnderBox == ASSUME []Inv PROVE [](x < 4)                        \* proved
<1>1. Inv BY PTL
<1>2. x < 4 BY <1>1 DEF Inv
<1> QED BY <1>2, PTL

THEOREM SF_x(Next) => WF_x(Next) BY PTL                                 \* proved
THEOREM WF_x(Next) => SF_x(Next) BY PTL                                 \* unproved
====
