//! Tests the built-in modules as a whole, and specs that must get no warning.

#![allow(clippy::unwrap_used)]

use std::path::Path;

use interleave_model::{ExprKind, Input, Loaded, load};

fn loaded(name: &str, text: &str) -> Loaded {
    load(&Input { spec: (name, text), modules: Vec::new(), config: None, as_written: false })
}

fn messages(loaded: &Loaded) -> Vec<&str> {
    let located = loaded.diagnostics.iter().filter(|diagnostic| diagnostic.span.is_some());
    located.map(|diagnostic| diagnostic.message.as_str()).collect()
}

/// A check never resolves a built-in ASSUME ... PROVE, but it does resolve those of a user's copy.
#[test]
fn the_statements_of_the_theorem_libraries_resolve() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("library");
    let mut count = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        let theorems = text.split("\nTHEOREM ").skip(1);
        let theorems: Vec<_> = theorems.map(|rest| rest.split_once("==").unwrap().1).collect();
        count += theorems.len();
        // A statement goes on as long as its lines are indented.
        let copies = theorems.iter().enumerate().map(|(index, rest)| {
            let mut lines = rest.lines();
            let first = lines.next().unwrap();
            let others: Vec<_> = lines.take_while(|line| line.starts_with(' ')).collect();
            format!("THEOREM Copy{index} =={first}\n{}\n", others.join("\n"))
        });
        if !theorems.is_empty() {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let copy =
                format!("---- MODULE M ----\nEXTENDS {name}\n{}====", copies.collect::<String>());
            assert_eq!(messages(&loaded("M.tla", &copy)), [""; 0], "{name}");
        }
    }
    assert!(count > 300, "{count}");
}

#[test]
fn an_operator_that_is_computed_for_finite_sets_keeps_its_meaning_for_proofs() {
    let model =
        loaded("M.tla", "---- MODULE M ----\nEXTENDS WellFoundedInduction\n====").model.unwrap();
    let def = model.defs.iter().find(|def| def.name == "IsWellFoundedOn").unwrap();
    assert!(matches!(model[def.body].kind, ExprKind::Let(..)));
    assert!(matches!(model[def.declarative_body.unwrap()].kind, ExprKind::Not(_)));
}

#[test]
fn what_sany_accepts_gets_no_warning() {
    let text = r"---- MODULE M ----
EXTENDS Naturals, FiniteSetTheorems, TLAPS
VARIABLE x
---- MODULE Inner ----
CONSTANT c, F(_)
THEOREM Own == ASSUME NEW a PROVE F(a) = F(a) BY c = c
====
Init == x = 0
Next == x' = x
I == INSTANCE Inner WITH c <- x', F <- LAMBDA a : a + x
Labelled == \A a, b \in set :: {} : outer(b, a) :: inner :: LET d == own :: 1 IN d
Always(F) == []F
Apply(F(_), a) == F(a)
Allowed == Always(Init) /\ \A a \in x : <>a
Higher == Apply(LAMBDA b : ENABLED b, Next) /\ Apply(LAMBDA b : b', x)
pairs[a, b \in Nat] == a
Tupled == pairs[1, 2] + pairs[<<1, 2>>]
RECURSIVE Down(_)
J == INSTANCE Sequences
Down(n) == x' = n /\ Down(n)
THEOREM Rule == ASSUME NEW a, given :: a = 1 PROVE a > 0 BY Rule!given, I!Own, SMTT(5) DEF J!Len, +
THEOREM Init => []Init
<1> DEFINE Both == Init /\ Next
<1>1. SUFFICES ASSUME NEW n \in Nat PROVE n + 0 = n
  <2>1. ASSUME NEW n PROVE n = n BY <2>1, FS_Interval
  <2> QED
<1>2. n = n
  <2> CASE x = 0
  <2> QED
<1>3. @ = n BY <1>2!1 = n, ~<1>2 DEF Both
<1>4. PICK m \in x : m = n
<1> HIDE <1>4, Rule DEF Both
<1> INSTANCE Bags
<1> CASE m = 0 BY IsABag(m)
<1> QED BY PTL, MODULE Naturals
====";
    assert_eq!(messages(&loaded("M.tla", text)), [""; 0]);
}
