-------------------------- MODULE ACCache --------------------------
(* The complete cache with auxiliary variables: figures 19, 20 and 22
   of Ladkin, Lamport, Olivier and Roegel (1999). They do not change
   what the cache does. They build the serial order that explains it. *)
EXTENDS CCache
CONSTANTS MaxVcq, MaxVrq
VARIABLES vrq,   \* reads that are next in the serial order
          vcq,   \* the rest of that order, starting with a write
          vdch   \* the channel to the serial database
avars == <<vars, vcq, vrq, vdch>>

AInit == Init /\ vcq = <<>> /\ vrq = <<>> /\ vdch = Silent

\* The processor whose cache is furthest behind, and i's lead over it.
pMax == CHOOSE i \in Proc : \A j \in Proc : Len(cin[j]) <= Len(cin[i])
Lead(i) == Len(cin[pMax]) - Len(cin[i])

\* Puts a read into s, just before write number k + 1.
RECURSIVE Insert(_, _, _)
Insert(read, k, s) ==
  IF s = <<>> \/ (k = 0 /\ Head(s)[2] = "Wr")
  THEN <<read>> \o s
  ELSE <<Head(s)>> \o Insert(read, IF Head(s)[2] = "Rd" THEN k ELSE k - 1, Tail(s))

ARead(i, d, a) ==
  /\ vrq = <<>>
  /\ Read(i, d, a)
  /\ IF Lead(i) = 0
     THEN vrq' = <<<<i, "Rd", d, a>>>> /\ UNCHANGED vcq
     ELSE vcq' = Insert(<<i, "Rd", d, a>>, Lead(i), vcq) /\ UNCHANGED vrq
  /\ UNCHANGED vdch

AWrite(i, d, a) == vrq = <<>> /\ Write(i, d, a) /\ UNCHANGED <<vcq, vrq, vdch>>

AMemWrite(i) == /\ vrq = <<>>
                /\ MemWrite(i)
                /\ vcq' = Append(vcq, Head(cout[i]))
                /\ UNCHANGED <<vrq, vdch>>

RECURSIVE LeadingReads(_)
LeadingReads(s) == IF s = <<>> \/ Head(s)[2] = "Wr" THEN 0 ELSE 1 + LeadingReads(Tail(s))

\* A write happens in the database when the last cache applies it.
ACacheUpdate(i) ==
  LET isLast == \A j \in Proc \ {i} : Len(cin[j]) < Len(cin[i])
      rest == Tail(vcq)
  IN  /\ vrq = <<>>
      /\ CacheUpdate(i)
      /\ IF isLast
         THEN /\ ChanOp(vdch, Head(cin[i]))
              /\ vrq' = SubSeq(rest, 1, LeadingReads(rest))
              /\ vcq' = SubSeq(rest, LeadingReads(rest) + 1, Len(rest))
         ELSE UNCHANGED <<vcq, vrq, vdch>>

VRead == /\ vrq # <<>>
         /\ ChanOp(vdch, Head(vrq))
         /\ vrq' = Tail(vrq)
         /\ UNCHANGED <<vars, vcq>>

ANext == \/ \E i \in Proc :
              \/ \E d \in Data, a \in Addr : ARead(i, d, a) \/ AWrite(i, d, a)
              \/ AMemWrite(i) \/ ACacheUpdate(i)
         \/ VRead

ASpec == AInit /\ [][ANext]_avars /\ Fairness /\ WF_avars(VRead)

ABounded == Bounded /\ Len(vcq) <= MaxVcq /\ Len(vrq) <= MaxVrq

--------------------------------------------------------------------
\* The invariant of figure 22, conjunct by conjunct.

WriteSel(s) == SelectSeq(s, LAMBDA op : op[2] = "Wr")

RECURSIVE ApplyOps(_, _)
ApplyOps(s, memory) ==
  IF s = <<>> THEN memory
  ELSE ApplyOps(Tail(s), [memory EXCEPT ![Head(s)[4]] = Head(s)[3]])

RECURSIVE InsertPos(_, _)
InsertPos(k, s) ==
  IF s = <<>> \/ (k = 0 /\ Head(s)[2] = "Wr") THEN 1
  ELSE 1 + InsertPos(IF Head(s)[2] = "Rd" THEN k ELSE k - 1, Tail(s))

Types ==
  /\ cc \in [Proc -> [Addr -> Data]]
  /\ cin \in [Proc -> Seq(Writes)]
  /\ cout \in [Proc -> Seq(Writes)]
  /\ \A i \in Proc : \A j \in DOMAIN cout[i] : cout[i][j][1] = i
  /\ vcq \in Seq(Op) /\ (vcq # <<>> => Head(vcq)[2] = "Wr")
  /\ vrq \in Seq(Proc \X {"Rd"} \X Data \X Addr)

CachesFollowOneOrder ==
  \A i \in Proc :
    /\ cin[i] = SubSeq(cin[pMax], Lead(i) + 1, Len(cin[pMax]))
    /\ cc[i] = ApplyOps(SubSeq(cin[pMax], 1, Lead(i)), cc[pMax])

WritesAreInOrder == WriteSel(vcq) = cin[pMax]

ReadsAreRight ==
  LET s == vrq \o vcq IN
  \A n \in DOMAIN s :
    s[n][2] = "Rd" => s[n][3] = ApplyOps(WriteSel(SubSeq(s, 1, n - 1)), cc[pMax])[s[n][4]]

NoReadAheadOfItsCache ==
  \A i \in Proc : \A j \in InsertPos(Lead(i), vcq)..Len(vcq) :
    vcq[j][1] = i => vcq[j][2] = "Wr"

Inv == /\ Types
       /\ CachesFollowOneOrder
       /\ WritesAreInOrder
       /\ ReadsAreRight
       /\ NoReadAheadOfItsCache

--------------------------------------------------------------------
\* The refinement mapping of section 4.4.1.

Proj(i, s) == SelectSeq(s, LAMBDA op : op[1] = i)

DB == INSTANCE SeqDB WITH q <- [i \in Proc |-> Proj(i, vrq \o vcq) \o cout[i]],
                          mem <- cc[pMax],
                          dch <- vdch

SequentiallyConsistent == DB!Safety
EveryOperationIsServed == DB!Fairness
====================================================================
