---------------------------- MODULE Sum ----------------------------
(* The sum of N bits, and what induction shows of it. *)
EXTENDS Naturals, NaturalsInduction
CONSTANT N
ASSUME Size == N \in Nat

Bits == [1..N -> 0..1]
Sums(f) == LET upTo[k \in Nat] == IF k = 0 THEN 0 ELSE upTo[k - 1] + f[k] IN upTo
Sum(f) == Sums(f)[N]

LEMMA Unfold ==
  ASSUME NEW f
  PROVE  Sums(f)[0] = 0 /\ \A k \in Nat : Sums(f)[k + 1] = Sums(f)[k] + f[k + 1]
<1> DEFINE Add(sum, k) == sum + f[k]
<1>1. NatInductiveDefHypothesis(Sums(f), 0, Add)
  BY DEF NatInductiveDefHypothesis, Sums
<1>2. NatInductiveDefConclusion(Sums(f), 0, Add) BY <1>1, NatInductiveDef
<1> QED BY <1>2 DEF NatInductiveDefConclusion

LEMMA Bounds ==
  \A f \in Bits : /\ Sum(f) \in 0..N
                  /\ Sum(f) = 0 => \A i \in 1..N : f[i] = 0
                  /\ (\A i \in 1..N : f[i] = 1) => Sum(f) = N
<1> TAKE f \in Bits
<1> DEFINE P(k) == k <= N => /\ Sums(f)[k] \in 0..k
                             /\ Sums(f)[k] = 0 => \A i \in 1..k : f[i] = 0
                             /\ (\A i \in 1..k : f[i] = 1) => Sums(f)[k] = k
<1>1. P(0) BY Unfold
<1>2. ASSUME NEW k \in Nat, P(k) PROVE P(k + 1)
  <2>1. Sums(f)[k + 1] = Sums(f)[k] + f[k + 1] BY Unfold
  <2> QED BY <1>2, <2>1, Size DEF Bits
<1> HIDE DEF P
<1>3. \A k \in Nat : P(k) BY <1>1, <1>2, NatInduction
<1>4. P(N) BY <1>3, Size
<1> QED BY <1>4, Size DEF P, Sum

LEMMA SetOne ==
  \A f \in Bits, i \in 1..N : f[i] = 0 => Sum([f EXCEPT ![i] = 1]) = Sum(f) + 1
<1> SUFFICES ASSUME NEW f \in Bits, NEW i \in 1..N, f[i] = 0
             PROVE  Sum([f EXCEPT ![i] = 1]) = Sum(f) + 1
  OBVIOUS
<1> DEFINE g == [f EXCEPT ![i] = 1]
           P(k) == k <= N => /\ Sums(f)[k] \in Nat
                             /\ Sums(g)[k] = Sums(f)[k] + IF i <= k THEN 1 ELSE 0
<1>1. P(0) BY Unfold, Size
<1>2. ASSUME NEW k \in Nat, P(k) PROVE P(k + 1)
  <2>1. Sums(f)[k + 1] = Sums(f)[k] + f[k + 1] BY Unfold
  <2>2. Sums(g)[k + 1] = Sums(g)[k] + g[k + 1] BY Unfold
  <2> QED BY <1>2, <2>1, <2>2, Size DEF Bits
<1> HIDE DEF P
<1>3. \A k \in Nat : P(k) BY <1>1, <1>2, NatInduction
<1>4. P(N) BY <1>3, Size
<1> QED BY <1>4, Size DEF P, Sum
====================================================================
