---- MODULE SmallModules ----
\* expect: ok
EXTENDS Integers, Json, IOUtils, CSV, Combinatorics, DyadicRationals, VectorClocks
ASSUME ToJson([a |-> <<1, TRUE, "s">>]) = "{\"a\":[1,true,\"s\"]}"
ASSUME ToJsonArray(<<1, 2>>) = "[1,2]" /\ ToJsonObject([a |-> 1]) = "{\"a\":1}"
ASSUME atoi("120") = 120 /\ atoi("-7") = -7 /\ zeroPadN(7, 3) = "007" /\ zeroPadN(1234, 3) = "1234"
ASSUME factorial[5] = 120 /\ choose(20, 3) = 1140 /\ choose(4, 0) = 1
ASSUME Add(Half(One), Half(One)) = One /\ Half(Zero) = Zero /\ IsDyadicRational(Half(One))
ASSUME PrettyPrint(Add(Half(One), Half(Half(One)))) = "3/4" /\ PrettyPrint(One) = "1"
Log == <<[p |-> 1, q |-> 1], [p |-> 1]>>
Same(entry) == entry
ASSUME ~IsCausalOrder(Log, Same) /\ IsCausalOrder(CausalOrder(Log, Same, Same, LAMBDA c : DOMAIN c), Same)
====
