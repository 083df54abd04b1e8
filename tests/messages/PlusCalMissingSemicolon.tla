---- MODULE PlusCalMissingSemicolon ----
EXTENDS Naturals
(* --algorithm PlusCalMissingSemicolon
variables x = 0, y = 0;
begin
  x := 1
  y := 2
end algorithm *)
====
