---- MODULE IOUtils ----
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
LOCAL INSTANCE Primitives

IOSerialize(value, file, compress) == Refused("writes a file")
IODeserialize(file, compressed) == Refused("reads a file")
Serialize(value, file, options) == Refused("writes a file")
Deserialize(file, options) == Refused("reads a file")
IOExec(command) == Refused("runs a command")
IOEnvExec(environment, command) == Refused("runs a command")
IOExecTemplate(template, parameters) == Refused("runs a command")
IOEnvExecTemplate(environment, template, parameters) == Refused("runs a command")
IOEnv == Refused("reads environment variables")

atoi(text) ==
  LET Digit(i) == CHOOSE d \in 0..9 : ToString(d) = SubSeq(text, i, i)
      From(first) == FoldLeft(LAMBDA n, i : 10 * n + Digit(i), Digit(first), SetToSeq((first + 1)..Len(text)))
  IN  IF SubSeq(text, 1, 1) = "-" THEN -From(2) ELSE From(1)

zeroPadN(n, width) ==
  FoldLeft(LAMBDA text, unused : "0" \o text, ToString(n), SetToSeq(1..(width - Len(ToString(n)))))
====
