-------------------------- MODULE Machine --------------------------
(* Figure 7 of the lazy caching paper, for every version of the cache.
   A message is a record [d, a, own]. A machine `m` is a record of the
   `memory`, and of each processor's `cache`, `in` and `out` queues and
   channel `ch`; all but the last are sequences of messages. *)
EXTENDS Draw

Message(d, a, own) == [d |-> d, a |-> a, own |-> own]
Contents(f, addresses) ==
  LET order == SetToSeq(addresses) IN [k \in DOMAIN order |-> Message(f[order[k]], order[k], FALSE)]
Pair(d, a) == Words(<<a, "=", d>>)
OpText(op) == Words(<<IF op[2] = "Rd" THEN "reads " ELSE "writes ", Pair(op[3], op[4])>>)

Column(m, i, addresses, isBlamed) ==
  LET n == Len(m.ch)
      middle == (480 * (2 * i - 1)) \div (2 * n)
      inX == middle - 24
      outX(j) == (480 * (2 * j - 1)) \div (2 * n) + 46
      order == SetToSeq(addresses)
      SlotX(a) == inX - 27 * Len(order) - 27 + 54 * SelectInSeq(order, LAMBDA other : other = a)
      Offset(queue, k) == (k - 1) * (IF Len(queue) <= 3 THEN 28 ELSE 56 \div (Len(queue) - 1))
      Stage(queue, Where(_), isShown) == [k \in DOMAIN queue |-> [message |-> queue[k], at |-> Where(k), isShown |-> isShown]]
      \* All that is in this cache or bound for it. Another's write waits
      \* unseen in that one's out queue, so that it glides over from there.
      line == Stage(m.cache[i], LAMBDA k : Point(SlotX(m.cache[i][k].a), 187), TRUE)
              \o Stage(m.in[i], LAMBDA k : Point(inX, 134 - Offset(m.in[i], k)), TRUE)
              \o FlattenSeq([j \in 1..n |-> Stage(m.out[j], LAMBDA k : Point(outX(j), 78 + Offset(m.out[j], k)), j = i)])
      texts == [k \in DOMAIN line |-> Pair(line[k].message.d, line[k].message.a)]
      Wire(name, x, from, to) == Arrow(<<name, i>>, Point(x, from), Point(x, to), "plain")
      op == m.ch[i][1]
  IN  [fixed |-> <<
         Box(inX - 30, 61, 60, 90, "plain"), Box(outX(i) - 30, 61, 60, 90, "plain"),
         Box(inX - 27 * Len(order) - 3, 170, 54 * Len(order) + 6, 34, "plain"),
         Wire("fetch", inX, 40, 58), Wire("update", inX, 151, 167), Wire("read", inX, 204, 220),
         Wire("write", outX(i), 223, 154), Wire("commit", outX(i), 61, 43),
         IF n <= 2 THEN <<Note(inX - 44, 106, "in"), Note(outX(i) + 48, 106, "out")>>
                   ELSE <<Note(inX + 18, 50, "in"), Note(outX(i) - 22, 50, "out")>>,
         IF n <= 2 /\ Len(order) = 1 THEN Note(inX - 56, 187, "cache") ELSE Note(inX - 30, 160, "cache"),
         Box(middle - 70, 223, 148, 36, IF isBlamed THEN "bad" ELSE "plain"),
         Token(<<"processor", i>>, Point(middle - 51, 241), i, i - 1),
         IF op = <<>> THEN Note(middle + 20, 241, "processor") ELSE Label(middle + 20, 241, OpText(op))>>,
       moving |-> [k \in DOMAIN line |->
         Styled([opacity |-> IF line[k].isShown THEN 1 ELSE 0],
                Chip(<<i, Identity(texts, k)>>, line[k].at, texts[k] \o (IF line[k].message.own THEN "*" ELSE ""),
                     IF line[k].message.own THEN "warn" ELSE "accent"))]]

\* It fills the top 260 units of a canvas 480 wide.
Diagram(m, addresses, blamed) ==
  LET columns == [i \in DOMAIN m.ch |-> Column(m, i, addresses, i \in blamed)] IN
  <<Box(4, 4, 472, 36, "plain"),
    IF m.memory = <<>> THEN Note(240, 22, "each write goes to every in queue")
    ELSE <<FlushLeft(Note(16, 22, "memory")),
           [k \in DOMAIN m.memory |->
              Bold(Label(208 - 32 * Len(m.memory) + 64 * k, 22, Pair(m.memory[k].d, m.memory[k].a)))]>>,
    [i \in DOMAIN columns |-> columns[i].fixed], [i \in DOMAIN columns |-> columns[i].moving]>>

\* The step from machine m to machine next, in words.
Story(m, next) ==
  LET Some(Did(_)) == \E i \in DOMAIN m.ch : Did(i)
      Who(Did(_)) == CHOOSE i \in DOMAIN m.ch : Did(i)
      Spoke(i) == next.ch[i] # m.ch[i]
      Committed(i) == Len(next.out[i]) < Len(m.out[i])
      Updated(i) == Len(next.in[i]) < Len(m.in[i])
      Fetched(i) == Len(next.in[i]) > Len(m.in[i])
      Evicted(i) == next.cache[i] # m.cache[i]
      Said(message) == Pair(message.d, message.a)
  IN  Words(
        CASE Some(Spoke) ->
               LET i == Who(Spoke) op == next.ch[i][1] IN
               <<"Processor ", i, " ", OpText(op),
                 CASE op[2] = "Wr" -> ". The write waits in its out queue."
                   [] \E k \in DOMAIN m.in[i] : m.in[i][k].own -> " from its cache, though its own write has not arrived."
                   [] OTHER -> " from its cache.">>
          [] Some(Committed) ->
               <<"The write ", Said(Head(m.out[Who(Committed)])), IF m.memory = <<>> THEN "" ELSE " reaches memory and",
                 " joins every in queue. The writer's copy is starred.">>
          [] Some(Updated) -> <<"Cache ", Who(Updated), " takes in ", Said(Head(m.in[Who(Updated)])), ".">>
          [] Some(Fetched) -> <<"Memory sends ", Said(Last(next.in[Who(Fetched)])), " towards cache ", Who(Fetched), ".">>
          [] Some(Evicted) -> <<"Cache ", Who(Evicted), " drops some of what it holds.">>
          [] OTHER -> <<"Writes go up through the out queues, and come down to the caches through the in queues.">>)
====================================================================
