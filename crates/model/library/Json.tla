---- MODULE Json ----
ToJson(value) == Native("ToJson")
ToJsonArray(value) == Native("ToJson")
ToJsonObject(value) == Native("ToJson")
JsonSerialize(file, value) == Refused("writes a file")
ndJsonSerialize(file, value) == Refused("writes a file")
JsonDeserialize(file) == Refused("reads a file")
ndJsonDeserialize(file) == Refused("reads a file")
====
