---- MODULE TlcExtOperators ----
\* expect: ok
EXTENDS Integers, Sequences, TLC, TLCExt
ASSUME AssertEq(1, 1) /\ ~AssertEq(1, 2)
ASSUME AssertError("", Head(<<>>))
ASSUME TLCGetOrDefault(7, "unset") = "unset"
ASSUME TLCGetAndSet(8, +, 2, 40) = 40 /\ TLCGet(8) = 42
ASSUME TLCModelValue("m") = TLCModelValue("m") /\ TLCModelValue("m") # "m"
ASSUME TLCDefer(FALSE) /\ TLCNoOp(3) = 3 /\ PickSuccessor(TRUE) /\ TLCCache(4, {}) = 4
ASSUME TLCFP({1, 2}) = TLCFP(1..2) /\ TLCFP(<<1>>) \in Int /\ TLCFP(1) # TLCFP(2)
ASSUME ToTrace([state |-> {<<2, "b">>, <<1, "a">>}]) = <<"a", "b">>
====
