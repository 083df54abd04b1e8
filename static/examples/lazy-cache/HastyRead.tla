------------------------- MODULE HastyRead -------------------------
(* The lazy cache with one condition left out. The configuration puts
   ReadPastStars in the place of Read. *)
EXTENDS History

ReadPastStars(i, d, a) ==
  /\ out[i] = <<>>
  \* /\ \A j \in DOMAIN in[i] : Len(in[i][j]) = 2
  /\ c[i][a] = d
  /\ Send(i, <<i, "Rd", d, a>>)
  /\ UNCHANGED <<c, in, out, mem>>
====================================================================
