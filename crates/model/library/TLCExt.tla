---- MODULE TLCExt ----
LOCAL INSTANCE TLC

AssertEq(a, b) == IF a = b THEN TRUE ELSE Print(<<"not equal", a, b>>, FALSE)
AssertError(message, e) == Native("AssertError")
TLCGetOrDefault(key, default) == IF AssertError("", TLCGet(key)) THEN default ELSE TLCGet(key)
TLCGetAndSet(key, Op(_, _), value, default) ==
  CHOOSE old \in {TLCGetOrDefault(key, default)} : TLCSet(key, Op(old, value))
Trace == Native("Trace")
CounterExample == Refused("reads TLC's record of a counterexample")
ToTrace(graph) == [n \in {pair[1] : pair \in graph.state} |-> (CHOOSE pair \in graph.state : pair[1] = n)[2]]
TLCModelValue(name) == Native("ModelValueNamed")
TLCDefer(e) == TRUE
TLCNoOp(value) == value
PickSuccessor(condition) == IF condition THEN TRUE ELSE Refused("asks at the terminal which step to take")
TLCCache(value, key) == Native("TlcCache")
TLCFP(value) == Native("Fingerprint")
TLCEvalDefinition(name) == Refused("looks a definition up by a string")
====
