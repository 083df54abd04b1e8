---- MODULE EmptyParts ----
\* expect: ok, distinct 12
EXTENDS Naturals, TLC
(* --algorithm EmptyParts
variables n \in 1..3;
process P = 1
variables
begin
  first:  if n = 1 then elsif n = 2 then n := 20 else end if;
  second: if n = 3 then else n := n + 100 end if;
  check:  assert n \in {101, 120, 3}
end process
end algorithm *)
====
