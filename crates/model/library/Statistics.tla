---- MODULE Statistics ----
EXTENDS Naturals
LOCAL INSTANCE Primitives

LOCAL Test(expected, observed, alpha) == Native("ChiSquare")
LOCAL Counts(f) == LET keys == SetToSeq(DOMAIN f) IN [i \in DOMAIN keys |-> f[keys[i]]]

\* Pearson's test does not reject the fit at the level alpha, which is a string such as "0.05".
ChiSquare(expected, observed, alpha) == Test(Counts(expected), Counts(observed), alpha)
====
