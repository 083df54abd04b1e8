//! The names that an editor is told of.

use interleave_api::{Name, NameKind, Project, SourceFile, names};

const MAIN: &str = r"---- MODULE Main ----
EXTENDS Naturals
CONSTANT N \* how many
VARIABLE x
I == INSTANCE Other WITH y <- x
(* Never too
   large. *)
Small == \A i \in 1..N : LET j == i IN x < j
Next == x' = x + 1
Live == <>(x = N)
vars == <<x>>
UpTo(n) == 0..n
Seen == UpTo(x)
Known == 1 \in Seen
====";
const OTHER: &str = "---- MODULE Other ----\nVARIABLE y\nLOCAL Hidden == 1\nZero == y = 0\n====";

fn names_in(text: &str) -> Vec<Name> {
    let mut project = Project::new(SourceFile::new("Main.tla", text), None);
    project.modules.push(SourceFile::new("Other.tla", OTHER));
    names(&project).remove(0).names
}

#[test]
fn names_have_kinds_places_and_comments() {
    let all = names_in(MAIN);
    let find = |name: &str| all.iter().find(|it| it.name == name);
    let kinds =
        ["N", "x", "Small", "Next", "Live", "vars", "i", "Other"].map(|it| find(it).unwrap().kind);
    use NameKind::*;
    assert_eq!(kinds, [Constant, Variable, Predicate, Operator, Temporal, Operator, Bound, Module]);
    assert_eq!(
        ["N", "Small", "Next"].map(|it| &find(it).unwrap().comment),
        ["how many", "Never too large.", ""]
    );
    assert_eq!(["Seen", "Known"].map(|it| find(it).unwrap().kind), [Operator, Predicate]);
    let at = OTHER.find("Zero").unwrap() as u32;
    assert_eq!(find("I!Zero").unwrap().place, Some(("Other.tla".into(), at, at + 4)));
    assert_eq!([find("y"), find("I!Hidden"), find("Zero")], [None; 3]);
    assert_eq!(find("Nat").map(|it| (&*it.module, &it.place)), Some(("Naturals", &None)));
    let (start, end) = find("j").unwrap().scope.unwrap();
    assert_eq!(&MAIN[start as usize..end as usize], "LET j == i IN x < j");
}

#[test]
fn a_syntax_error_leaves_the_other_names() {
    assert!(names_in(&MAIN.replace("x + 1", "x + )")).iter().any(|it| it.name == "Live"));
}

#[test]
fn a_pluscal_name_is_placed_in_the_algorithm() {
    let text =
        "---- MODULE Main ----\n(* --algorithm A { variable turn = 0; { go: turn := 1 } } *)\n====";
    for name in names_in(text).iter().filter(|it| ["turn", "go"].contains(&&*it.name)).take(2) {
        assert_eq!(
            name.place.as_ref().map(|place| place.1 as usize),
            text.find(&format!(" {}", name.name)).map(|at| at + 1)
        );
    }
    assert!(names_in(text).iter().any(|it| it.name == "turn" && it.kind == NameKind::Variable));
}
