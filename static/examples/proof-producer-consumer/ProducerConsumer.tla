--------------------- MODULE ProducerConsumer ----------------------
(* The producer puts the elements of a into a ring buffer, and the
   consumer takes them out into b. *)
EXTENDS Integers
CONSTANTS Length, Slots
ASSUME Numbers == Length \in Nat /\ Slots \in Nat \ {0}
VARIABLES a, b, buffer, ins, outs, li, lj, vx, vy

Items == 0..Length - 1
TypeOK == /\ a \in [Items -> 0..1] /\ b \in [Items -> 0..1]
          /\ buffer \in [0..Slots - 1 -> 0..1]
          /\ ins \in 0..Length /\ outs \in 0..Length
          /\ li \in 0..Length /\ lj \in 0..Length
          /\ vx \in 0..1 /\ vy \in 0..1

Slot(k) == k % Slots
LEMMA InBuffer == \A k \in Nat : Slot(k) \in 0..Slots - 1
  BY Numbers DEF Slot
LEMMA Apart == \A j, k \in Nat : j < k /\ k - j < Slots => Slot(j) # Slot(k)
<1> SUFFICES ASSUME NEW j \in Nat, NEW k \in Nat, j < k, Slot(j) = Slot(k)
             PROVE  k - j >= Slots
  BY Numbers
<1> DEFINE p == j \div Slots
           q == k \div Slots
<1>1. p \in Int /\ j = Slots * p + Slot(j) BY Numbers DEF Slot
<1>2. q \in Int /\ k = Slots * q + Slot(k) BY Numbers DEF Slot
<1> HIDE DEF p, q
<1>3. Slot(j) \in Int BY InBuffer
<1>4. q <= p => Slots * q <= Slots * p BY <1>1, <1>2, Numbers
<1>5. p < q => Slots * p + Slots <= Slots * q BY <1>1, <1>2, Numbers
<1> QED BY <1>1, <1>2, <1>3, <1>4, <1>5, Numbers
USE InBuffer, Apart
HIDE DEF Slot

Sizes == 0 < Length /\ 0 < Slots /\ DOMAIN b = DOMAIN a
I == /\ \A k \in Items : outs <= k /\ k < ins => a[k] = buffer[Slot(k)]
     /\ outs <= ins /\ ins - outs <= Slots
I1 == Sizes /\ I /\ li <= Length
I2 == Sizes /\ I /\ lj <= Length /\ \A k \in Items : k < lj => a[k] = b[k]
P1 == I1 /\ li = ins
P2 == I2 /\ lj = outs

(* --outline ProducerConsumer
  {| Sizes |}
  ins := 0; outs := 0; li := 0; lj := 0;
  cobegin
    {| P1 |}
    while li < Length inv {| P1 |} do
      {| P1 /\ li < Length |}
      vx := a[li];
      {| P1 /\ li < Length /\ vx = a[li] |}
      wait ins - outs < Slots end;
      {| P1 /\ li < Length /\ vx = a[li] /\ ins - outs < Slots |}
      buffer[Slot(ins)] := vx;
      {| /\ P1 /\ li < Length /\ ins - outs < Slots
         /\ a[li] = buffer[Slot(ins)] |}
      ins := ins + 1;
      {| I1 /\ li + 1 = ins /\ li < Length |}
      li := li + 1
    od
    {| P1 /\ li = Length |}
  ||
    {| P2 |}
    while lj < Length inv {| P2 |} do
      {| P2 /\ lj < Length |}
      wait outs < ins end;
      {| P2 /\ lj < Length /\ outs < ins |}
      vy := buffer[Slot(outs)];
      {| P2 /\ lj < Length /\ outs < ins /\ vy = a[lj] |}
      outs := outs + 1;
      {| I2 /\ lj + 1 = outs /\ lj < Length /\ vy = a[lj] |}
      b[lj] := vy;
      {| I2 /\ lj + 1 = outs /\ lj < Length /\ a[lj] = b[lj] |}
      lj := lj + 1
    od
    {| P2 /\ lj = Length |}
  coend
  {| \A k \in Items : a[k] = b[k] |}
*)
====================================================================
