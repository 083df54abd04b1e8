//! What obligations take for granted: ranges, bounds, assumptions and an invariant. None may hide a false argument.

use interleave_api::{Findings, Inquiry, Status, Verdict};

use crate::{inspect, project, with_status};

const BEYOND: &str = "no run is found to break an assertion after it leaves the ranges";

fn outline(range: &str, body: &str) -> Findings {
    inspect(
        &project(&format!("VARIABLE x\nTypeOK == x \\in {range}\n(* --outline Test\n{body}\n*)"), ""),
        |_| {},
    )
}

#[test]
fn a_run_beyond_the_bounds_is_followed() {
    for (range, body) in [
        ("Nat", "{| x = 0 |} x := 5; {| x = 5 |} x := x + 1 {| x = 0 |}"),
        ("Nat", "{| x = 5 |} x := x + 1 {| x = 0 |}"),
        ("Int", "{| x < 1 |} x := 5; {| x = 5 |} x := x + 1 {| x = 0 |}"),
        ("Seq({1})", "{| x = <<>> |} x := <<1, 1, 1>>; {| Len(x) = 3 |} x := Tail(x) {| x = <<>> |}"),
    ] {
        assert_eq!(with_status(&outline(range, body), Status::Refuted), [BEYOND], "{body}");
    }
    assert_eq!(outline("Nat", "{| TRUE |} x := x + 1 {| x > 0 |}").verdict, Verdict::Ok);

    let counter =
        "VARIABLE x\nTypeOK == x \\in Nat\nInit == x = 0\nNext == x < 9 /\\ x' = x + 1\nLow == x < 5";
    let found = inspect(&project(counter, "INVARIANT Low"), |_| {});
    assert_eq!(found.diagnostics[0].message, "in a run, `x` is beyond the bounds after 4 steps");
    assert_eq!(
        with_status(&found, Status::Refuted),
        ["no run is found to break the invariant, within the ranges or not"]
    );
}

#[test]
fn ranges_may_say_the_same_twice() {
    let body = r"VARIABLES x, y
A == x \in 0..3
TypeOK == A /\ A /\ y \in 0..3
Init == x = 0 /\ y = 0
Next == x' = y /\ y' = x
THEOREM x = 0 => x < 1";
    for invariant in ["TypeOK", "Init"] {
        let found =
            inspect(&project(body, ""), |it| (it.inductive, it.proofs) = (Some(invariant.into()), true));
        assert_eq!((found.verdict, found.states_in_ranges), (Verdict::Ok, Some(16)));
    }
}

#[test]
fn a_false_assumption_or_no_initial_state_is_no_pass() {
    let body = "CONSTANT N\nASSUME \\A n \\in Nat : n >= 0\nASSUME N >= 0\nVARIABLE x\nTypeOK == x \\in 0..3\nInit == x \\in 1..N\nNext == x' = x";
    let with = |n: i32| inspect(&project(body, &format!("CONSTANT N = {n} INVARIANT TypeOK")), |_| {});
    assert_eq!([-1, 0, 1].map(|n| with(n).verdict), [Verdict::Invalid, Verdict::Incomplete, Verdict::Ok]);
    assert_eq!(with(-1).diagnostics[0].location.as_ref().unwrap().line, 5);
    assert_eq!(
        with_status(&outline("0..3", "{| x = 5 |} x := x + 1 {| x = 0 |}"), Status::Unknown),
        [BEYOND]
    );
}

#[test]
fn an_invariant_that_is_only_assumed_is_tried_on_the_runs() {
    let body = "VARIABLE x\nTypeOK == x \\in 0..3\nInit == x = 0\nNext == x' = (x + 1) % 3\nLow == x < 2";
    let found = inspect(&project(body, "INVARIANT Low"), |it| it.variant = Some("2 - x".into()));
    assert_eq!(
        with_status(&found, Status::Refuted),
        ["no run is found to break the invariant that is assumed"]
    );
}

#[test]
fn a_case_is_not_passed_because_its_action_fails() {
    let with = |next: &str| {
        let head = "VARIABLE x\nTypeOK == x \\in 0..3\nInit == x = 0\nK == CASE 1 > 0 -> 1 [] 1 > 2 -> 2";
        inspect(&project(&format!("{head}\nNext == {next}"), ""), |it: &mut Inquiry| it.tables = true)
    };
    assert_eq!(with(r#"x + "a" > 0 /\ x' = CASE x = 1 -> 1 [] x = 1 -> 2"#).verdict, Verdict::Error);
    assert_eq!(with("x' = CASE <<1, 2, 3>>[x] = 1 -> 1 [] <<1, 2, 3>>[x] > 1 -> 2").verdict, Verdict::Error);
    assert_eq!(with_status(&with("x' = K"), Status::Holds).len(), 2);
}

#[test]
fn an_outline_does_not_vouch_for_the_invariants_beside_it() {
    let body = "VARIABLE x\nTypeOK == x \\in 0..3\n(* --outline Test\n{| x = 0 |} x := 2 {| x = 2 |}\n*)\nLow == x < 2";
    let found = inspect(&project(body, "INVARIANT Low"), |_| {});
    assert_eq!(found.diagnostics[0].message, "`Low` is no part of the outline, and was not inspected");
}

#[test]
fn an_error_in_the_argument_is_not_blamed_on_the_spec() {
    let with = |next| {
        let body = format!("VARIABLE x\nTypeOK == x \\in 0..3\nInit == x = 0\nNext == {next}");
        inspect(&project(&body, ""), |it| it.lemmas.push("y = 0".into())).summary
    };
    assert_eq!(with("x' = x"), "Nothing was checked: the argument is incomplete or has errors.");
    assert_eq!(with("x' = z"), "Nothing was checked: the spec has errors.");
}
