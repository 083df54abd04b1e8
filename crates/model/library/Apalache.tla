---- MODULE Apalache ----
\* What Apalache's annotations mean to a checker that lists states.
LOCAL INSTANCE Integers
LOCAL INSTANCE Primitives

variable := value == variable = value
Guess(S) == CHOOSE x \in S : TRUE
Gen(size) == Refused("asks a symbolic checker for an arbitrary value")
SetAsFun(pairs) == [key \in {pair[1] : pair \in pairs} |-> (CHOOSE pair \in pairs : pair[1] = key)[2]]
MkSeq(length, Item(_)) == [i \in 1..length |-> Item(i)]
FunAsSeq(f, length, capacity) == [i \in 1..length |-> f[i]]
Skolem(formula) == formula
Expand(S) == S
ConstCardinality(formula) == formula
ApaFoldSet(op(_, _), base, S) == FoldLeft(op, base, SetToSeq(S))
ApaFoldSeqLeft(op(_, _), base, s) == FoldLeft(op, base, s)
Repeat(op(_, _), times, base) == FoldLeft(op, base, SetToSeq(1..times))
====
