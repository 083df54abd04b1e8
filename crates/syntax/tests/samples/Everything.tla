Text before the module, with a stray ? and "quote.
---------------------------- MODULE Everything ----------------------------
EXTENDS Integers, Sequences
CONSTANTS N, Less(_, _), _ \prec _
VARIABLES x, queue
RECURSIVE Sum(_)
(* A comment (* inside a comment *) *)
Sum(s) == IF s = <<>> THEN 0 ELSE Head(s) + Sum(Tail(s))  \* to the end of the line
a (+) b == (a + b) % N
double[n \in Nat] == 2 * n
LOCAL Shapes == <<{1, \h1F}, {n \in 1..N : n > 1}, {n * m : n, m \in 1..N}, [a |-> "é\n"], [a : Nat], [Nat -> Int]>>
---- MODULE Inner ----
VARIABLE y
Step(k) == y' = y + k
======================
I(z) == INSTANCE Inner WITH y <- z
ASSUME Positive == N ∈ ℕ ∧ N ≥ 1
Next == \/ /\ \E <<i, j>> \in Nat \X Nat : x' = [x EXCEPT ![i].f = @ + j]
           /\ UNCHANGED queue
        \/ step :: LET k == CHOOSE n \in Nat : TRUE
                   IN CASE k = 0 -> I(x)!Step(k) [] OTHER -> SelectSeq(queue, LAMBDA e : e # k) = queue'
Spec == [][Next]_<<x, queue>> /\ WF_x(Next) /\ <><<Next!1>>_x
THEOREM Safe == ASSUME NEW k \in Nat PROVE Spec => [](x /= k)
<1>1. SUFFICES ASSUME Spec PROVE FALSE
  OBVIOUS
<1> DEFINE Half == k \div 2
<1>2. CASE k = 0
  <2>1. PICK n \in Nat : n > Half
    BY Positive DEF Half, (+)
  <2> QED
    OMITTED
<1>3. QED
  BY <1>1, <1>2
===========================================================================
Text after it.
