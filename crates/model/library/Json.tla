---- MODULE Json ----
LOCAL INSTANCE Naturals
LOCAL INSTANCE FiniteSets
LOCAL INSTANCE TLC
LOCAL INSTANCE Primitives

LOCAL IsSequence(f) == \A key \in DOMAIN f : KindOf(key) = "integer" /\ key \in 1..Cardinality(DOMAIN f)

ToJson(value) == Native("ToJson")
ToJsonArray(value) ==
  IF KindOf(value) = "set" \/ IsSequence(value) THEN ToJson(value) ELSE Undefined("needs a set or a sequence")
\* As in TLC, the keys of a sequence count from 0.
ToJsonObject(value) ==
  IF DOMAIN value = {} THEN "{}"
  ELSE IF IsSequence(value) THEN ToJson([i \in 0..(Cardinality(DOMAIN value) - 1) |-> value[i + 1]])
  ELSE ToJson(value)
JsonSerialize(file, value) == Refused("writes a file")
ndJsonSerialize(file, value) == Refused("writes a file")
JsonDeserialize(file) == Refused("reads a file")
ndJsonDeserialize(file) == Refused("reads a file")
====
