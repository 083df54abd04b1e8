---- MODULE SequencesExtTheorems ----
EXTENDS Integers, Sequences, SequencesExt, WellFoundedInduction

THEOREM SeqOfSeq == ASSUME NEW A, NEW n \in Int PROVE SeqOf(A, n) = {p \in Seq(A) : Len(p) <= n}
THEOREM InsertAtProperties == ASSUME NEW A, NEW p \in Seq(A), NEW k \in 1..(Len(p) + 1), NEW x \in A
  PROVE InsertAt(p, k, x) \in Seq(A) /\ Len(InsertAt(p, k, x)) = Len(p) + 1
          /\ \A i \in 1..(Len(p) + 1) : InsertAt(p, k, x)[i] = IF i < k THEN p[i] ELSE IF i = k THEN x ELSE p[i - 1]
THEOREM RemoveAtProperties == ASSUME NEW A, NEW p \in Seq(A), NEW k \in 1..Len(p)
  PROVE RemoveAt(p, k) \in Seq(A) /\ Len(RemoveAt(p, k)) = Len(p) - 1
          /\ \A i \in 1..(Len(p) - 1) : RemoveAt(p, k)[i] = IF i < k THEN p[i] ELSE p[i + 1]

\* Cons
THEOREM ConsProperties == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A
  PROVE Cons(x, p) \in Seq(A) /\ Cons(x, p) # <<>> /\ Len(Cons(x, p)) = Len(p) + 1 /\ Head(Cons(x, p)) = x /\ Tail(Cons(x, p)) = p
          /\ Cons(x, p)[1] = x /\ (\A i \in 1..Len(p) : Cons(x, p)[i + 1] = p[i]) /\ \A i \in 2..(Len(p) + 1) : Cons(x, p)[i] = p[i - 1]
THEOREM ConsEmpty == \A x : Cons(x, <<>>) = <<x>>
THEOREM ConsHeadTail == ASSUME NEW A, NEW p \in Seq(A), p # <<>> PROVE Cons(Head(p), Tail(p)) = p
THEOREM ConsAppend == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A, NEW y \in A PROVE Cons(x, Append(p, y)) = Append(Cons(x, p), y)
THEOREM ConsConcat == ASSUME NEW A, NEW x \in A, NEW p \in Seq(A), NEW q \in Seq(A) PROVE Cons(x, p) \o q = Cons(x, p \o q)
THEOREM ConsInjective == ASSUME NEW A, NEW x \in A, NEW p \in Seq(A), NEW y \in A, NEW q \in Seq(A)
  PROVE Cons(x, p) = Cons(y, q) <=> x = y /\ p = q
THEOREM SequencesInductionCons ==
  ASSUME NEW P(_), NEW A, P(<<>>), \A p \in Seq(A), x \in A : P(p) => P(Cons(x, p)) PROVE \A p \in Seq(A) : P(p)

\* Contains
THEOREM ContainsRange == ASSUME NEW A, NEW p \in Seq(A), NEW y PROVE Contains(p, y) <=> y \in Range(p)
THEOREM ContainsEmpty == ASSUME NEW y PROVE ~Contains(<<>>, y)
THEOREM ContainsSingleton == ASSUME NEW A, NEW x PROVE \A y : Contains(<<x>>, y) <=> y = x
THEOREM ContainsAppend == ASSUME NEW A, NEW p \in Seq(A), NEW x, NEW y PROVE Contains(Append(p, x), y) <=> Contains(p, y) \/ y = x
THEOREM ContainsCons == ASSUME NEW A, NEW p \in Seq(A), NEW x, NEW y PROVE Contains(Cons(x, p), y) <=> y = x \/ Contains(p, y)
THEOREM ContainsConcat ==
  ASSUME NEW A, NEW p \in Seq(A), NEW B, NEW q \in Seq(B), NEW y PROVE Contains(p \o q, y) <=> Contains(p, y) \/ Contains(q, y)
THEOREM ContainsTail == ASSUME NEW A, NEW p \in Seq(A), p # <<>>, NEW y PROVE Contains(Tail(p), y) => Contains(p, y)
THEOREM ContainsTailExceptHead == ASSUME NEW A, NEW p \in Seq(A), p # <<>>, NEW y, Contains(p, y), y # Head(p) PROVE Contains(Tail(p), y)

\* IsSorted
THEOREM SortedEmpty == ASSUME NEW F(_, _) PROVE IsSorted(<<>>, F)
THEOREM SortedSingleton == ASSUME NEW A, NEW x \in A, NEW F(_, _) PROVE IsSorted(<<x>>, F)
THEOREM SortedAppend ==
  ASSUME NEW A, NEW F(_, _), \A a, b, c \in A : F(a, b) /\ F(b, c) => F(a, c), NEW p \in Seq(A), IsSorted(p, F),
         NEW x \in A, p # <<>> => F(p[Len(p)], x)
  PROVE IsSorted(Append(p, x), F)
THEOREM SortedConcat ==
  ASSUME NEW A, NEW F(_, _), \A a, b, c \in A : F(a, b) /\ F(b, c) => F(a, c), NEW p \in Seq(A), NEW q \in Seq(A),
         IsSorted(p, F), IsSorted(q, F), Len(p) > 0 /\ Len(q) > 0 => F(p[Len(p)], q[1])
  PROVE IsSorted(p \o q, F)
THEOREM SortedInjective == ASSUME NEW A, NEW F(_, _), \A a \in A : ~F(a, a), NEW p \in Seq(A), IsSorted(p, F) PROVE IsInjective(p)
THEOREM SortedSubSeq == ASSUME NEW A, NEW F(_, _), NEW p \in Seq(A), IsSorted(p, F), NEW a \in 1..(Len(p) + 1), NEW b \in 0..Len(p)
  PROVE IsSorted(SubSeq(p, a, b), F)

\* Front and Last
THEOREM FrontProperties == ASSUME NEW A, NEW p \in Seq(A)
  PROVE Front(p) \in Seq(A) /\ Len(Front(p)) = (IF p = <<>> THEN 0 ELSE Len(p) - 1) /\ \A i \in 1..(Len(p) - 1) : Front(p)[i] = p[i]
THEOREM FrontOfEmpty == Front(<<>>) = <<>>
THEOREM LastProperties == ASSUME NEW A, NEW p \in Seq(A), p # <<>> PROVE Last(p) \in A /\ Append(Front(p), Last(p)) = p
THEOREM FrontLastOfSubSeq == ASSUME NEW A, NEW p \in Seq(A), NEW a \in 1..Len(p), NEW b \in a..Len(p)
  PROVE Front(SubSeq(p, a, b)) = SubSeq(p, a, b - 1) /\ Last(SubSeq(p, a, b)) = p[b]
THEOREM FrontLastAppend == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A PROVE Front(Append(p, x)) = p /\ Last(Append(p, x)) = x
THEOREM FrontInjectiveSeq == ASSUME NEW A, NEW p \in Seq(A), IsInjective(p), p # <<>>
  PROVE IsInjective(Front(p)) /\ Range(Front(p)) = Range(p) \ {Last(p)}
THEOREM SequencesInductionFront ==
  ASSUME NEW A, NEW P(_), P(<<>>), \A p \in Seq(A) : p # <<>> /\ P(Front(p)) => P(p) PROVE \A p \in Seq(A) : P(p)

\* Reverse
THEOREM ReverseProperties == ASSUME NEW A, NEW p \in Seq(A) PROVE Reverse(p) \in Seq(A) /\ Len(Reverse(p)) = Len(p) /\ Reverse(Reverse(p)) = p
THEOREM RangeReverse == ASSUME NEW A, NEW p \in Seq(A) PROVE DOMAIN Reverse(p) = DOMAIN p /\ Range(Reverse(p)) = Range(p)
THEOREM ReverseEmpty == Reverse(<<>>) = <<>>
THEOREM ReverseSingleton == \A x : Reverse(<<x>>) = <<x>>
THEOREM ReverseEqual == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), Reverse(p) = Reverse(q) PROVE p = q
THEOREM ReverseEmptyIffEmpty == ASSUME NEW A, NEW p \in Seq(A), Reverse(p) = <<>> PROVE p = <<>>
THEOREM ReverseConcat == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A) PROVE Reverse(p \o q) = Reverse(q) \o Reverse(p)
THEOREM ReverseAppend == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A PROVE Reverse(Append(p, x)) = Cons(x, Reverse(p))
THEOREM ReverseCons == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A PROVE Reverse(Cons(x, p)) = Append(Reverse(p), x)
THEOREM ReverseSubSeq == ASSUME NEW A, NEW p \in Seq(A), NEW a \in 1..Len(p), NEW b \in 0..Len(p)
  PROVE Reverse(SubSeq(p, a, b)) = SubSeq(Reverse(p), Len(p) - b + 1, Len(p) - a + 1)
THEOREM ReversePalindrome == ASSUME NEW A, NEW p \in Seq(A), Reverse(p) = p PROVE Reverse(p \o p) = p \o p
THEOREM LastEqualsHeadReverse == ASSUME NEW A, NEW p \in Seq(A), p # <<>> PROVE Last(p) = Head(Reverse(p))
THEOREM ReverseFrontEqualsTailReverse == ASSUME NEW A, NEW p \in Seq(A), p # <<>> PROVE Reverse(Front(p)) = Tail(Reverse(p))

\* Prefixes and suffixes
THEOREM IsPrefixProperties == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A)
  PROVE /\ IsPrefix(p, q) <=> \E r \in Seq(A) : q = p \o r
        /\ IsPrefix(p, q) <=> Len(p) <= Len(q) /\ p = SubSeq(q, 1, Len(p))
        /\ IsPrefix(p, q) <=> Len(p) <= Len(q) /\ p = Restrict(q, DOMAIN p)
THEOREM IsSuffixProperties == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A)
  PROVE /\ IsSuffix(p, q) <=> \E r \in Seq(A) : q = r \o p
        /\ IsSuffix(p, q) <=> Len(p) <= Len(q) /\ p = SubSeq(q, Len(q) - Len(p) + 1, Len(q))
THEOREM IsStrictPrefixProperties == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A)
  PROVE /\ IsStrictPrefix(p, q) <=> \E r \in Seq(A) : r # <<>> /\ q = p \o r
        /\ IsStrictPrefix(p, q) <=> Len(p) < Len(q) /\ p = SubSeq(q, 1, Len(p))
        /\ IsStrictPrefix(p, q) <=> Len(p) < Len(q) /\ p = Restrict(q, DOMAIN p)
        /\ IsStrictPrefix(p, q) <=> IsPrefix(p, q) /\ Len(p) < Len(q)
THEOREM IsStrictSuffixProperties == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A)
  PROVE /\ IsStrictSuffix(p, q) <=> \E r \in Seq(A) : r # <<>> /\ q = r \o p
        /\ IsStrictSuffix(p, q) <=> Len(p) < Len(q) /\ IsSuffix(p, q)
        /\ IsStrictSuffix(p, q) <=> Len(p) < Len(q) /\ p = SubSeq(q, Len(q) - Len(p) + 1, Len(q))
        /\ IsStrictSuffix(p, q) <=> IsStrictPrefix(Reverse(p), Reverse(q))
THEOREM IsPrefixElts == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW i \in 1..Len(p), IsPrefix(p, q) PROVE p[i] = q[i]
THEOREM IsSuffixElts == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW i \in 1..Len(p), IsSuffix(p, q) PROVE p[i] = q[Len(q) - Len(p) + i]
THEOREM IsPrefixConcat == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A) PROVE IsPrefix(p, p \o q)
THEOREM IsSuffixConcat == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A) PROVE IsSuffix(p, q \o p)
THEOREM IsStrictPrefixAppend == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A PROVE IsStrictPrefix(p, Append(p, x))
THEOREM IsStrictSuffixCons == ASSUME NEW A, NEW p \in Seq(A), NEW x \in A PROVE IsStrictSuffix(p, Cons(x, p))
THEOREM FrontIsPrefix == ASSUME NEW A, NEW p \in Seq(A) PROVE IsPrefix(Front(p), p) /\ (p # <<>> => IsStrictPrefix(Front(p), p))
THEOREM TailIsSuffix == ASSUME NEW A, NEW p \in Seq(A), p # <<>> PROVE IsStrictSuffix(Tail(p), p)
THEOREM ConcatIsPrefix == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW r \in Seq(A), IsPrefix(p \o q, r) PROVE IsPrefix(p, r)
THEOREM ConcatIsSuffix == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW r \in Seq(A), IsSuffix(p \o q, r) PROVE IsSuffix(q, r)
THEOREM ConcatIsPrefixCancel == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW r \in Seq(A) PROVE IsPrefix(p \o q, p \o r) <=> IsPrefix(q, r)
THEOREM ConcatIsSuffixCancel == ASSUME NEW A, NEW p \in Seq(A), NEW q \in Seq(A), NEW r \in Seq(A) PROVE IsSuffix(p \o q, r \o q) <=> IsSuffix(p, r)
THEOREM ConsIsPrefixCancel ==
  ASSUME NEW A, NEW x \in A, NEW p \in Seq(A), NEW q \in Seq(A) PROVE IsPrefix(Cons(x, p), Cons(x, q)) <=> IsPrefix(p, q)
THEOREM AppendIsSuffixCancel ==
  ASSUME NEW A, NEW x \in A, NEW p \in Seq(A), NEW q \in Seq(A) PROVE IsSuffix(Append(p, x), Append(q, x)) <=> IsSuffix(p, q)
THEOREM ConsIsPrefix ==
  ASSUME NEW A, NEW x \in A, NEW p \in Seq(A), NEW q \in Seq(A), IsPrefix(Cons(x, p), q) PROVE x = Head(q) /\ IsPrefix(p, Tail(q))
THEOREM AppendIsSuffix ==
  ASSUME NEW A, NEW x \in A, NEW p \in Seq(A), NEW q \in Seq(A), IsSuffix(Append(p, x), q) PROVE x = Last(q) /\ IsSuffix(p, Front(q))

\* IsPrefix as an order, with induction and recursion over it
THEOREM EmptyIsPrefix == ASSUME NEW A, NEW p \in Seq(A)
  PROVE IsPrefix(<<>>, p) /\ (IsPrefix(p, <<>>) <=> p = <<>>) /\ (IsStrictPrefix(<<>>, p) <=> p # <<>>) /\ ~IsStrictPrefix(p, <<>>)
THEOREM IsPrefixPartialOrder == ASSUME NEW A
  PROVE /\ \A p \in Seq(A) : IsPrefix(p, p)
        /\ \A p, q \in Seq(A) : IsPrefix(p, q) /\ IsPrefix(q, p) => p = q
        /\ \A p, q, r \in Seq(A) : IsPrefix(p, q) /\ IsPrefix(q, r) => IsPrefix(p, r)
THEOREM IsStrictPrefixStrictPartialOrder == ASSUME NEW A
  PROVE /\ \A p \in Seq(A) : ~IsStrictPrefix(p, p)
        /\ \A p, q \in Seq(A) : IsStrictPrefix(p, q) => ~IsStrictPrefix(q, p)
        /\ \A p, q, r \in Seq(A) : IsStrictPrefix(p, q) /\ IsStrictPrefix(q, r) => IsStrictPrefix(p, r)
THEOREM IsStrictPrefixWellFounded == ASSUME NEW A PROVE IsWellFoundedOn(OpToRel(IsStrictPrefix, Seq(A)), Seq(A))
THEOREM SeqStrictPrefixInduction ==
  ASSUME NEW P(_), NEW A, \A p \in Seq(A) : (\A q \in Seq(A) : IsStrictPrefix(q, p) => P(q)) => P(p) PROVE \A p \in Seq(A) : P(p)
StrictPrefixesDetermineDef(A, F(_, _)) ==
  \A f, g : \A p \in Seq(A) : (\A q \in Seq(A) : IsStrictPrefix(q, p) => f[q] = g[q]) => F(f, p) = F(g, p)
THEOREM StrictPrefixesDetermineDef_WFDefOn ==
  ASSUME NEW A, NEW F(_, _), StrictPrefixesDetermineDef(A, F) PROVE WFDefOn(OpToRel(IsStrictPrefix, Seq(A)), Seq(A), F)
THEOREM PrefixRecursiveSequenceFunctionUnique ==
  ASSUME NEW A, NEW F(_, _), StrictPrefixesDetermineDef(A, F) PROVE WFInductiveUnique(Seq(A), F)
THEOREM PrefixRecursiveSequenceFunctionDef ==
  ASSUME NEW A, NEW F(_, _), NEW f, StrictPrefixesDetermineDef(A, F), OpDefinesFcn(f, Seq(A), F) PROVE WFInductiveDefines(f, Seq(A), F)
THEOREM PrefixRecursiveSequenceFunctionType ==
  ASSUME NEW A, NEW T, NEW F(_, _), NEW f, T # {}, StrictPrefixesDetermineDef(A, F), WFInductiveDefines(f, Seq(A), F),
         \A g \in [Seq(A) -> T], p \in Seq(A) : F(g, p) \in T
  PROVE f \in [Seq(A) -> T]

\* IsSuffix as an order, with induction and recursion over it
THEOREM EmptyIsSuffix == ASSUME NEW A, NEW p \in Seq(A)
  PROVE IsSuffix(<<>>, p) /\ (IsSuffix(p, <<>>) <=> p = <<>>) /\ (IsStrictSuffix(<<>>, p) <=> p # <<>>) /\ ~IsStrictSuffix(p, <<>>)
THEOREM IsSuffixPartialOrder == ASSUME NEW A
  PROVE /\ \A p \in Seq(A) : IsSuffix(p, p)
        /\ \A p, q \in Seq(A) : IsSuffix(p, q) /\ IsSuffix(q, p) => p = q
        /\ \A p, q, r \in Seq(A) : IsSuffix(p, q) /\ IsSuffix(q, r) => IsSuffix(p, r)
THEOREM IsStrictSuffixStrictPartialOrder == ASSUME NEW A
  PROVE /\ \A p \in Seq(A) : ~IsStrictSuffix(p, p)
        /\ \A p, q \in Seq(A) : IsStrictSuffix(p, q) => ~IsStrictSuffix(q, p)
        /\ \A p, q, r \in Seq(A) : IsStrictSuffix(p, q) /\ IsStrictSuffix(q, r) => IsStrictSuffix(p, r)
THEOREM IsStrictSuffixWellFounded == ASSUME NEW A PROVE IsWellFoundedOn(OpToRel(IsStrictSuffix, Seq(A)), Seq(A))
THEOREM SeqStrictSuffixInduction ==
  ASSUME NEW P(_), NEW A, \A p \in Seq(A) : (\A q \in Seq(A) : IsStrictSuffix(q, p) => P(q)) => P(p) PROVE \A p \in Seq(A) : P(p)
StrictSuffixesDetermineDef(A, F(_, _)) ==
  \A f, g : \A p \in Seq(A) : (\A q \in Seq(A) : IsStrictSuffix(q, p) => f[q] = g[q]) => F(f, p) = F(g, p)
THEOREM StrictSuffixesDetermineDef_WFDefOn ==
  ASSUME NEW A, NEW F(_, _), StrictSuffixesDetermineDef(A, F) PROVE WFDefOn(OpToRel(IsStrictSuffix, Seq(A)), Seq(A), F)
THEOREM SuffixRecursiveSequenceFunctionUnique ==
  ASSUME NEW A, NEW F(_, _), StrictSuffixesDetermineDef(A, F) PROVE WFInductiveUnique(Seq(A), F)
THEOREM SuffixRecursiveSequenceFunctionDef ==
  ASSUME NEW A, NEW F(_, _), NEW f, StrictSuffixesDetermineDef(A, F), OpDefinesFcn(f, Seq(A), F) PROVE WFInductiveDefines(f, Seq(A), F)
THEOREM SuffixRecursiveSequenceFunctionType ==
  ASSUME NEW A, NEW T, NEW F(_, _), NEW f, T # {}, StrictSuffixesDetermineDef(A, F), WFInductiveDefines(f, Seq(A), F),
         \A g \in [Seq(A) -> T], p \in Seq(A) : F(g, p) \in T
  PROVE f \in [Seq(A) -> T]

\* Recursion over Tail
TailInductiveDefConclusion(f, A, z, F(_, _)) == f = [p \in Seq(A) |-> IF p = <<>> THEN z ELSE F(f[Tail(p)], p)]
TailInductiveDefHypothesis(f, A, z, F(_, _)) == f = CHOOSE g : g = [p \in Seq(A) |-> IF p = <<>> THEN z ELSE F(g[Tail(p)], p)]
THEOREM TailInductiveDef ==
  ASSUME NEW A, NEW F(_, _), NEW f, NEW z, TailInductiveDefHypothesis(f, A, z, F) PROVE TailInductiveDefConclusion(f, A, z, F)
THEOREM TailInductiveDefType ==
  ASSUME NEW A, NEW F(_, _), NEW f, NEW z, NEW T, TailInductiveDefConclusion(f, A, z, F), z \in T,
         \A x \in T, p \in Seq(A) : p # <<>> => F(x, p) \in T
  PROVE f \in [Seq(A) -> T]

\* Recursion over Front
FrontInductiveDefConclusion(f, A, z, F(_, _)) == f = [p \in Seq(A) |-> IF p = <<>> THEN z ELSE F(f[Front(p)], p)]
FrontInductiveDefHypothesis(f, A, z, F(_, _)) == f = CHOOSE g : g = [p \in Seq(A) |-> IF p = <<>> THEN z ELSE F(g[Front(p)], p)]
THEOREM FrontInductiveDef ==
  ASSUME NEW A, NEW F(_, _), NEW f, NEW z, FrontInductiveDefHypothesis(f, A, z, F) PROVE FrontInductiveDefConclusion(f, A, z, F)
THEOREM FrontInductiveDefType ==
  ASSUME NEW A, NEW F(_, _), NEW f, NEW z, NEW T, FrontInductiveDefConclusion(f, A, z, F), z \in T,
         \A x \in T, p \in Seq(A) : p # <<>> => F(x, p) \in T
  PROVE f \in [Seq(A) -> T]

\* Folds of F from z
THEOREM FoldLeftEmpty == ASSUME NEW F(_, _), NEW z PROVE FoldLeft(F, z, <<>>) = z
THEOREM FoldRightEmpty == ASSUME NEW F(_, _), NEW z PROVE FoldRight(F, <<>>, z) = z
THEOREM FoldLeftNonempty == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A), p # <<>>
  PROVE FoldLeft(F, z, p) = F(FoldLeft(F, z, Front(p)), Last(p))
THEOREM FoldRightNonempty == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A), p # <<>>
  PROVE FoldRight(F, p, z) = F(Head(p), FoldRight(F, Tail(p), z))
THEOREM FoldLeftRecursion == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A)
  PROVE FoldLeft(F, z, p) = IF p = <<>> THEN z ELSE F(FoldLeft(F, z, Front(p)), Last(p))
THEOREM FoldRightRecursion == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A)
  PROVE FoldRight(F, p, z) = IF p = <<>> THEN z ELSE F(Head(p), FoldRight(F, Tail(p), z))
THEOREM FoldLeftAppend == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A), NEW x \in A
  PROVE FoldLeft(F, z, Append(p, x)) = F(FoldLeft(F, z, p), x)
THEOREM FoldRightCons == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A), NEW x \in A
  PROVE FoldRight(F, Cons(x, p), z) = F(x, FoldRight(F, p, z))
THEOREM FoldLeftType == ASSUME NEW T, NEW F(_, _), NEW z \in T, NEW p \in Seq(T), \A x, y \in T : F(x, y) \in T PROVE FoldLeft(F, z, p) \in T
THEOREM FoldRightType == ASSUME NEW T, NEW F(_, _), NEW z \in T, NEW p \in Seq(T), \A x, y \in T : F(x, y) \in T PROVE FoldRight(F, p, z) \in T
THEOREM FoldLeftConcat ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w),
         \A x \in T : F(x, z) = x, NEW p \in Seq(T), NEW q \in Seq(T)
  PROVE FoldLeft(F, z, p \o q) = F(FoldLeft(F, z, p), FoldLeft(F, z, q))
THEOREM FoldRightConcat ==
  ASSUME NEW T, NEW F(_, _), NEW z \in T, \A x, y \in T : F(x, y) \in T, \A x, y, w \in T : F(x, F(y, w)) = F(F(x, y), w),
         \A x \in T : F(z, x) = x, NEW p \in Seq(T), NEW q \in Seq(T)
  PROVE FoldRight(F, p \o q, z) = F(FoldRight(F, p, z), FoldRight(F, q, z))
THEOREM FoldLeftDomainIsMFS == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A)
  PROVE FoldLeftDomain(F, z, p) = MapThenFoldSet(LAMBDA x, y : F(y, x), z, LAMBDA i : i, LAMBDA C : Max(C), 1..Len(p))
THEOREM FoldRightDomainIsMFS == ASSUME NEW F(_, _), NEW z, NEW A, NEW p \in Seq(A)
  PROVE FoldRightDomain(F, p, z) = MapThenFoldSet(F, z, LAMBDA i : i, LAMBDA C : Min(C), 1..Len(p))
====
