---- MODULE Sequences ----
Seq(S) == Native("Seq")
Len(s) == Native("Len")
s \o t == Native("Concat")
Append(s, e) == Native("Append")
Head(s) == Native("Head")
Tail(s) == Native("Tail")
SubSeq(s, from, to) == Native("SubSeq")
SelectSeq(s, Test(_)) == Native("SelectSeq")
====
