---- MODULE ProofLibraries ----
\* expect: ok
EXTENDS TLAPS, NaturalsInduction, WellFoundedInduction, FiniteSetTheorems, SequenceTheorems, FunctionTheorems,
        BagsTheorems, SequencesExtTheorems, FiniteSetsExtTheorems, GraphTheorems
Less == OpToRel(<, 1..3)
Plus(before, n) == before + n
Depth(f, x) == IF x = 1 THEN 0 ELSE f[x - 1] + 1
ASSUME SMT /\ Z3T(10) /\ IsaMT("auto", 5) /\ PTL /\ Cardinality(Range(<<1, 1>>)) = Len(<<0>>)
ASSUME IsTransitivelyClosedOn(Less, 1..3) /\ SetLessThan(3, Less, 1..3) = {1, 2}
ASSUME TransitiveClosureOn({<<1, 2>>, <<2, 3>>}, 1..3) = Less
ASSUME IsWellFoundedOn(Less, 1..3) /\ ~IsWellFoundedOn(Less \cup {<<3, 1>>}, 1..3)
ASSUME PreImage(LAMBDA n : 4 - n, 1..3, Less) = OpToRel(>, 1..3)
ASSUME LexPairOrdering(Less, Less, 1..2, 1..2) = LexProductOrdering(Less, 1..2, 2)
ASSUME FiniteNatInductiveDefConclusion(<<0, 2, 5>>, 0, Plus, 1, 3) /\ WFInductiveDefines(<<0, 1, 2>>, 1..3, Depth)
THEOREM NotNegative == \A n \in Nat : n >= 0
<1>1. ASSUME NEW n \in Nat PROVE n >= 0 BY NatInduction, FS_EmptySet, SMT
<1> QED BY <1>1
====
