---- MODULE Workshop ----
EXTENDS Integers, Sequences, TLC
(* --algorithm Workshop {
  variables stock = [tool \in {"saw", "file"} |-> [free |-> 1]], log = <<>>, spare;
  define { Idle(tool) == /\ stock[tool].free = 1
                         /\ Len(log) < 4 }
  macro Take(count, by) { await count >= by; count := count - by }
  procedure Use(tool = "saw") variables turns = 1; {
    take:+ Take(stock[tool].free, 2 - 1);
    work:  while (turns > 0) { turns := turns - 1 };
           stock[tool].free := 1 || log := Append(log, self);
    leave: if (tool = "saw") { call Use("file"); return } else { call Rest(); return }
  }
  procedure Rest() { rest:- return }
  fair process (Worker \in 1..2) variables turns \in 1..2; {
    start: either { call Use("saw"); goto start }
           or { with (tool2 \in DOMAIN stock, n = turns) { when Idle(tool2); turns := n - 1 } }
           or { work: skip };
    stop:- assert \/ turns >= 0
                  \/ /\ turns < 0
                     /\ log = <<>>
  }
  fair+ process (Foreman = 0) variables seen = 0; {
    watch: seen := Len(log); print seen
  }
} *)
\* BEGIN TRANSLATION - the hash of the PCal code: PCal-38ece3278020da78933c0fbebfd9752c
\* Label work of procedure Use at line 10 col 12 changed to work_
\* Process variable turns of process Worker at line 15 col 44 changed to turns_
CONSTANT defaultInitValue
VARIABLES stock, log, spare, pc, stack

(* define statement *)
Idle(tool) == /\ stock[tool].free = 1
              /\ Len(log) < 4

VARIABLES tool, turns, turns_, seen

vars == << stock, log, spare, pc, stack, tool, turns, turns_, seen >>

ProcSet == (1..2) \cup {0}

Init == (* Global variables *)
        /\ stock = [tool \in {"saw", "file"} |-> [free |-> 1]]
        /\ log = <<>>
        /\ spare = defaultInitValue
        (* Procedure Use *)
        /\ tool = [ self \in ProcSet |-> "saw"]
        /\ turns = [ self \in ProcSet |-> 1]
        (* Process Worker *)
        /\ turns_ \in [1..2 -> 1..2]
        (* Process Foreman *)
        /\ seen = 0
        /\ stack = [self \in ProcSet |-> << >>]
        /\ pc = [self \in ProcSet |-> CASE self \in 1..2 -> "start"
                                        [] self = 0 -> "watch"]

take(self) == /\ pc[self] = "take"
              /\ (stock[tool[self]].free) >= (2 - 1)
              /\ stock' = [stock EXCEPT ![tool[self]].free = (stock[tool[self]].free) - (2 - 1)]
              /\ pc' = [pc EXCEPT ![self] = "work_"]
              /\ UNCHANGED << log, spare, stack, tool, turns, turns_, seen >>

work_(self) == /\ pc[self] = "work_"
               /\ IF turns[self] > 0
                     THEN /\ turns' = [turns EXCEPT ![self] = turns[self] - 1]
                          /\ pc' = [pc EXCEPT ![self] = "work_"]
                          /\ UNCHANGED << stock, log >>
                     ELSE /\ /\ log' = Append(log, self)
                             /\ stock' = [stock EXCEPT ![tool[self]].free = 1]
                          /\ pc' = [pc EXCEPT ![self] = "leave"]
                          /\ turns' = turns
               /\ UNCHANGED << spare, stack, tool, turns_, seen >>

leave(self) == /\ pc[self] = "leave"
               /\ IF tool[self] = "saw"
                     THEN /\ tool' = [tool EXCEPT ![self] = "file"]
                          /\ turns' = [turns EXCEPT ![self] = 1]
                          /\ pc' = [pc EXCEPT ![self] = "take"]
                          /\ stack' = stack
                     ELSE /\ /\ stack' = [stack EXCEPT ![self] = << [ procedure |->  "Rest",
                                                                      pc        |->  Head(stack[self]).pc ] >>
                                                                  \o Tail(stack[self])]
                             /\ turns' = [turns EXCEPT ![self] = Head(stack[self]).turns]
                          /\ pc' = [pc EXCEPT ![self] = "rest"]
                          /\ tool' = tool
               /\ UNCHANGED << stock, log, spare, turns_, seen >>

Use(self) == take(self) \/ work_(self) \/ leave(self)

rest(self) == /\ pc[self] = "rest"
              /\ pc' = [pc EXCEPT ![self] = Head(stack[self]).pc]
              /\ stack' = [stack EXCEPT ![self] = Tail(stack[self])]
              /\ UNCHANGED << stock, log, spare, tool, turns, turns_, seen >>

Rest(self) == rest(self)

start(self) == /\ pc[self] = "start"
               /\ \/ /\ /\ stack' = [stack EXCEPT ![self] = << [ procedure |->  "Use",
                                                                 pc        |->  "start",
                                                                 turns     |->  turns[self],
                                                                 tool      |->  tool[self] ] >>
                                                             \o stack[self]]
                        /\ tool' = [tool EXCEPT ![self] = "saw"]
                     /\ turns' = [turns EXCEPT ![self] = 1]
                     /\ pc' = [pc EXCEPT ![self] = "take"]
                     /\ UNCHANGED turns_
                  \/ /\ \E tool2 \in DOMAIN stock:
                          LET n == turns_[self] IN
                            /\ Idle(tool2)
                            /\ turns_' = [turns_ EXCEPT ![self] = n - 1]
                     /\ pc' = [pc EXCEPT ![self] = "stop"]
                     /\ UNCHANGED <<stack, tool, turns>>
                  \/ /\ pc' = [pc EXCEPT ![self] = "work"]
                     /\ UNCHANGED <<stack, tool, turns, turns_>>
               /\ UNCHANGED << stock, log, spare, seen >>

work(self) == /\ pc[self] = "work"
              /\ TRUE
              /\ pc' = [pc EXCEPT ![self] = "stop"]
              /\ UNCHANGED << stock, log, spare, stack, tool, turns, turns_, 
                              seen >>

stop(self) == /\ pc[self] = "stop"
              /\ Assert(\/ turns_[self] >= 0
                        \/ /\ turns_[self] < 0
                           /\ log = <<>>, 
                        "Failure of assertion at line 19, column 12.")
              /\ pc' = [pc EXCEPT ![self] = "Done"]
              /\ UNCHANGED << stock, log, spare, stack, tool, turns, turns_, 
                              seen >>

Worker(self) == start(self) \/ work(self) \/ stop(self)

watch == /\ pc[0] = "watch"
         /\ seen' = Len(log)
         /\ PrintT(seen')
         /\ pc' = [pc EXCEPT ![0] = "Done"]
         /\ UNCHANGED << stock, log, spare, stack, tool, turns, turns_ >>

Foreman == watch

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == Foreman
           \/ (\E self \in ProcSet: Use(self) \/ Rest(self))
           \/ (\E self \in 1..2: Worker(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in 1..2 : /\ WF_vars((pc[self] # "stop") /\ Worker(self))
                              /\ WF_vars(Use(self)) /\ SF_vars(take(self))
                              /\ WF_vars((pc[self] # "rest") /\ Rest(self))
        /\ SF_vars(Foreman)

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION - the hash of the generated TLA code (remove to silence divergence warnings): TLA-012ab8c1bed4cb49cb1acc46c5cca541
====
