---- MODULE NestedRecursiveFunctions ----
\* expect: ok
EXTENDS Integers
Paths[r \in 0..15] == IF r = 0 THEN [c \in 0..15 |-> 1]
                      ELSE [c \in 0..15 |-> IF c = 0 THEN 1 ELSE Paths[r][c - 1] + Paths[r - 1][c]]
ASSUME Paths[15][15] = 155117520 /\ Paths[1] = [c \in 0..15 |-> c + 1]

Cube[i \in 1..2] == [j \in 1..2 |-> [k \in 0..3 |-> IF k = 0 THEN i * j ELSE Cube[i][j][k - 1] + 1]]
ASSUME Cube[2][2][3] = 7

Before(row, c) == row[c - 1]
Named[r \in Nat] == LET row == Named[r] IN [c \in 0..500 |-> IF c = 0 THEN r ELSE Before(row, c) + 1]
ASSUME Named[2][500] = 502

RECURSIVE Row(_), Factorial
Row(r) == [c \in 0..3 |-> IF c = 0 THEN r ELSE 2 * Row(r)[c - 1]]
Factorial == [n \in 0..5 |-> IF n = 0 THEN 1 ELSE n * Factorial[n - 1]]
ASSUME Row(3)[3] = 24 /\ Factorial[5] = 120

ASSUME \A n \in 1..3 : LET T[r \in 0..2] == [c \in 0..2 |-> IF c = 0 THEN r + n ELSE T[r][c - 1] + 1]
                       IN  T[1][2] = n + 3
====
