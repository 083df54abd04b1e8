---- MODULE SequenceTheorems ----
EXTENDS Integers, Sequences, SequencesExt, WellFoundedInduction

\* Sequences as functions
THEOREM SeqDef == \A A : Seq(A) = UNION {[1..n -> A] : n \in Nat}
THEOREM SeqMonotonic == ASSUME NEW A, NEW B, NEW p \in Seq(A), A \subseteq B PROVE p \in Seq(B)
THEOREM ElementOfSeq == ASSUME NEW A, NEW p \in Seq(A), NEW i \in 1..Len(p) PROVE p[i] \in A
THEOREM EmptySeq == ASSUME NEW A PROVE <<>> \in Seq(A) /\ Len(<<>>) = 0 /\ \A p \in Seq(A) : p # <<>> => Len(p) \in Nat \ {0}
THEOREM LenProperties == ASSUME NEW A, NEW p \in Seq(A) PROVE Len(p) \in Nat /\ p \in [1..Len(p) -> A] /\ DOMAIN p = 1..Len(p)
THEOREM IsASeq == ASSUME NEW n \in Nat, NEW G(_), NEW A, \A i \in 1..n : G(i) \in A PROVE [i \in 1..n |-> G(i)] \in Seq(A)
THEOREM ExceptSeq == ASSUME NEW A, NEW p \in Seq(A), NEW k \in 1..Len(p), NEW x \in A
  PROVE [p EXCEPT ![k] = x] \in Seq(A) /\ Len([p EXCEPT ![k] = x]) = Len(p)
          /\ \A i \in 1..Len(p) : [p EXCEPT ![k] = x][i] = IF i = k THEN x ELSE p[i]
THEOREM SeqEqual == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), Len(p) = Len(q), \A i \in 1..Len(p) : p[i] = q[i] PROVE p = q
THEOREM RangeOfSeq == ASSUME NEW A, NEW p \in Seq(A) PROVE Range(p) \in SUBSET A
THEOREM RangeEquality == ASSUME NEW A, NEW p \in Seq(A) PROVE Range(p) = {p[i] : i \in 1..Len(p)}
THEOREM SeqOfRange == ASSUME NEW A, NEW p \in Seq(A) PROVE p \in Seq(Range(p))
THEOREM EmptySingletonIsInjective == IsInjective(<<>>) /\ \A x : IsInjective(<<x>>)

\* Concatenation
THEOREM ConcatProperties == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A)
  PROVE p \o q \in Seq(A) /\ Len(p \o q) = Len(p) + Len(q)
          /\ \A i \in 1..(Len(p) + Len(q)) : (p \o q)[i] = IF i <= Len(p) THEN p[i] ELSE q[i - Len(p)]
THEOREM ConcatEmptySeq == ASSUME NEW A, NEW p \in Seq(A) PROVE p \o <<>> = p /\ <<>> \o p = p
THEOREM ConcatEqualIffEmpty == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A)
  PROVE (p \o q = p <=> q = <<>>) /\ (p \o q = q <=> p = <<>>) /\ (p \o q = <<>> <=> p = <<>> /\ q = <<>>)
THEOREM ConcatAssociative == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW r \in Seq(A) PROVE (p \o q) \o r = p \o (q \o r)
THEOREM ConcatSimplifications ==
  /\ idRight :: \A A : \A p, q \in Seq(A) : p \o q = p => q = <<>>
  /\ idLeft :: \A A : \A p, q \in Seq(A) : p \o q = q => p = <<>>
  /\ concIsEmpty :: \A A : \A p, q \in Seq(A) : p \o q = <<>> => p = <<>> /\ q = <<>>
  /\ cancelLeft :: \A A : \A p, q, r \in Seq(A) : p \o q = p \o r => q = r
  /\ cancelRight :: \A A : \A p, q, r \in Seq(A) : p \o r = q \o r => p = q
THEOREM RangeConcatenation == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A) PROVE Range(p \o q) = Range(p) \cup Range(q)
THEOREM ConcatInjectiveSeq == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A)
  PROVE IsInjective(p \o q) <=> IsInjective(p) /\ IsInjective(q) /\ Range(p) \cap Range(q) = {}

\* SubSeq
THEOREM SubSeqProperties == ASSUME NEW A, NEW p, NEW a \in Int, NEW b \in Int, \A i \in a..b : p[i] \in A
  PROVE SubSeq(p, a, b) \in Seq(A) /\ Len(SubSeq(p, a, b)) = (IF a <= b THEN b - a + 1 ELSE 0)
          /\ \A i \in 1..(b - a + 1) : SubSeq(p, a, b)[i] = p[a + i - 1]
THEOREM SubSeqEmpty == ASSUME NEW p, NEW a \in Int, NEW b \in Int, b < a PROVE SubSeq(p, a, b) = <<>>
THEOREM SubSeqRange ==
  ASSUME NEW A, NEW p \in Seq(A), NEW a \in 1..Len(p), NEW b \in 1..Len(p) PROVE Range(SubSeq(p, a, b)) \subseteq Range(p)
THEOREM SubSeqRestrict == ASSUME NEW A, NEW p \in Seq(A), NEW b \in 0..Len(p) PROVE SubSeq(p, 1, b) = Restrict(p, 1..b)
THEOREM SubSeqRecursive == ASSUME NEW A, NEW p \in Seq(A), NEW a \in 1..Len(p), NEW b \in a..Len(p)
  PROVE SubSeq(p, a, b) = <<p[a]>> \o SubSeq(p, a + 1, b) /\ SubSeq(p, a, b) = SubSeq(p, a, b - 1) \o <<p[b]>>
THEOREM SubSeqOfSubSeq ==
  ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW a \in 1..Len(p), NEW b \in 1..Len(p), NEW c \in 1..(b - a + 1), NEW d \in 1..(b - a + 1)
  PROVE SubSeq(SubSeq(p, a, b), c, d) = SubSeq(p, a + c - 1, a + d - 1)
THEOREM ConcatAdjacentSubSeq == ASSUME NEW A, NEW p \in Seq(A), NEW a \in 1..(Len(p) + 1), NEW b \in (a - 1)..Len(p), NEW c \in b..Len(p)
  PROVE SubSeq(p, a, b) \o SubSeq(p, b + 1, c) = SubSeq(p, a, c)
THEOREM SubSeqOfConcat1 == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW a \in 1..Len(p), NEW b \in 1..Len(p)
  PROVE SubSeq(p \o q, a, b) = SubSeq(p, a, b)
THEOREM SubSeqOfConcat2 ==
  ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW a \in (Len(p) + 1)..(Len(p) + Len(q)), NEW b \in (Len(p) + 1)..(Len(p) + Len(q))
  PROVE SubSeq(p \o q, a, b) = SubSeq(q, a - Len(p), b - Len(p))

\* Head and Tail
THEOREM HeadTailProperties == ASSUME NEW A, NEW p \in Seq(A), p # <<>>
  PROVE Head(p) \in A /\ Head(p) \in Range(p) /\ Tail(p) \in Seq(A) /\ Len(Tail(p)) = Len(p) - 1
          /\ (\A i \in 1..Len(Tail(p)) : Tail(p)[i] = p[i + 1]) /\ Range(Tail(p)) \subseteq Range(p)
THEOREM TailIsSubSeq == ASSUME NEW A, NEW p \in Seq(A), p # <<>> PROVE Tail(p) = SubSeq(p, 2, Len(p))
THEOREM HeadTailOfSubSeq == ASSUME NEW A, NEW p \in Seq(A), NEW a \in 1..Len(p), NEW b \in a..Len(p)
  PROVE Head(SubSeq(p, a, b)) = p[a] /\ Tail(SubSeq(p, a, b)) = SubSeq(p, a + 1, b)
THEOREM TailInjectiveSeq == ASSUME NEW A, NEW p \in Seq(A), IsInjective(p), p # <<>>
  PROVE IsInjective(Tail(p)) /\ Range(Tail(p)) = Range(p) \ {Head(p)}
THEOREM SequencesInductionTail ==
  ASSUME NEW A, NEW P(_), P(<<>>), \A p \in Seq(A) : p # <<>> /\ P(Tail(p)) => P(p) PROVE \A p \in Seq(A) : P(p)

\* Append
THEOREM AppendProperties == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A
  PROVE Append(p, x) \in Seq(A) /\ Append(p, x) # <<>> /\ Len(Append(p, x)) = Len(p) + 1 /\ (\A i \in 1..Len(p) : Append(p, x)[i] = p[i])
          /\ Append(p, x)[Len(p) + 1] = x /\ Range(Append(p, x)) = Range(p) \cup {x}
THEOREM AppendIsConcat == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A PROVE Append(p, x) = p \o <<x>>
THEOREM HeadTailAppend == ASSUME NEW A, NEW p \in Seq(A), NEW x
  PROVE /\ Head(Append(p, x)) = IF p = <<>> THEN x ELSE Head(p)
        /\ Tail(Append(p, x)) = IF p = <<>> THEN <<>> ELSE Append(Tail(p), x)
THEOREM AppendInjective == ASSUME NEW A, NEW x \in A, NEW p \in Seq(A), NEW y \in A, NEW q \in Seq(A)
  PROVE Append(p, x) = Append(q, y) <=> p = q /\ x = y
THEOREM AppendInjectiveSeq ==
  ASSUME NEW A, NEW p \in Seq(A), NEW x \in A PROVE IsInjective(Append(p, x)) <=> IsInjective(p) /\ x \notin Range(p)
THEOREM SequenceEmptyOrAppend == ASSUME NEW A, NEW p \in Seq(A), p # <<>> PROVE \E q \in Seq(A), x \in A : p = Append(q, x)
THEOREM SequencesInductionAppend ==
  ASSUME NEW P(_), NEW A, P(<<>>), \A p \in Seq(A), x \in A : P(p) => P(Append(p, x)) PROVE \A p \in Seq(A) : P(p)
====
