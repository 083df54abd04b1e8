//! Obligations assume ranges, bounds, assumptions and an invariant. These tests show that none of
//! them can hide a false correctness argument.

use interleave_api::{Findings, Inquiry, Status, Verdict};

use crate::{inspect, project, with_status};

const RANGE_ESCAPE_CHECK: &str = "no run is found to break the outline after it leaves the ranges";

fn outline(range: &str, body: &str) -> Findings {
    inspect(
        &project(
            &format!("VARIABLE x\nTypeOK == x \\in {range}\n(* --outline Test\n{body}\n*)"),
            "",
        ),
        |_| {},
    )
}

#[test]
fn a_run_beyond_the_bounds_is_followed() {
    for (range, body) in [
        ("Nat", "{| x = 0 |} x := 5; {| x = 5 |} x := x + 1 {| x = 0 |}"),
        ("Nat", "{| x = 5 |} x := x + 1 {| x = 0 |}"),
        ("Int", "{| x < 1 |} x := 5; {| x = 5 |} x := x + 1 {| x = 0 |}"),
        (
            "Seq({1})",
            "{| x = <<>> |} x := <<1, 1, 1>>; {| Len(x) = 3 |} x := Tail(x) {| x = <<>> |}",
        ),
    ] {
        assert_eq!(
            with_status(&outline(range, body), Status::Refuted),
            [RANGE_ESCAPE_CHECK],
            "{body}"
        );
    }
    assert_eq!(outline("Nat", "{| TRUE |} x := x + 1 {| x > 0 |}").verdict, Verdict::Ok);

    let counter = "VARIABLE x\nTypeOK == x \\in Nat\nInit == x = 0\nNext == x < 9 /\\ x' = x + 1\nLow == x < 5";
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
        let found = inspect(&project(body, ""), |it| {
            it.inductive = Some(invariant.into());
            it.proofs = true;
        });
        assert_eq!((found.verdict, found.states_in_ranges), (Verdict::Ok, Some(16)));
    }
}

#[test]
fn a_false_assumption_or_no_initial_state_is_no_pass() {
    let body = "CONSTANT N\nASSUME \\A n \\in Nat : n >= 0\nASSUME N >= 0\nVARIABLE x\nTypeOK == x \\in 0..3\nInit == x \\in 1..N\nNext == x' = x";
    let with =
        |n: i32| inspect(&project(body, &format!("CONSTANT N = {n} INVARIANT TypeOK")), |_| {});
    assert_eq!(
        [-1, 0, 1].map(|n| with(n).verdict),
        [Verdict::Invalid, Verdict::Incomplete, Verdict::Ok]
    );
    assert_eq!(with(-1).diagnostics[0].location.as_ref().unwrap().line, 5);
    assert_eq!(
        with_status(&outline("0..3", "{| x = 5 |} x := x + 1 {| x = 0 |}"), Status::Unknown),
        [RANGE_ESCAPE_CHECK]
    );
}

#[test]
fn an_invariant_that_is_only_assumed_is_tried_on_the_runs() {
    let body =
        "VARIABLE x\nTypeOK == x \\in 0..3\nInit == x = 0\nNext == x' = (x + 1) % 3\nLow == x < 2";
    let found = inspect(&project(body, "INVARIANT Low"), |it| it.variant = Some("2 - x".into()));
    assert_eq!(
        with_status(&found, Status::Refuted),
        ["no run is found to break the invariant that is assumed"]
    );
}

#[test]
fn a_case_is_not_passed_because_its_action_fails() {
    let with = |next: &str| {
        let head =
            "VARIABLE x\nTypeOK == x \\in 0..3\nInit == x = 0\nK == CASE 1 > 0 -> 1 [] 1 > 2 -> 2";
        inspect(&project(&format!("{head}\nNext == {next}"), ""), |it: &mut Inquiry| {
            it.tables = true
        })
    };
    assert_eq!(
        with(r#"x + "a" > 0 /\ x' = CASE x = 1 -> 1 [] x = 1 -> 2"#).verdict,
        Verdict::Error
    );
    assert_eq!(
        with("x' = CASE <<1, 2, 3>>[x] = 1 -> 1 [] <<1, 2, 3>>[x] > 1 -> 2").verdict,
        Verdict::Error
    );
    assert_eq!(with_status(&with("x' = K"), Status::Holds).len(), 2);
}

#[test]
fn an_outline_does_not_vouch_for_the_invariants_beside_it() {
    let body = "VARIABLE x\nTypeOK == x \\in 0..3\n(* --outline Test\n{| x = 0 |} x := 2 {| x = 2 |}\n*)\nLow == x < 2";
    let found = inspect(&project(body, "INVARIANT Low"), |_| {});
    assert_eq!(
        found.diagnostics[0].message,
        "`Low` is no part of the outline, and was not inspected"
    );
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

#[test]
fn whatever_is_claimed_beside_an_outline_is_tried_outside_the_ranges() {
    let with = |outline: &str, ask: fn(&mut Inquiry)| {
        let head = "VARIABLE x\nTypeOK == x \\in 0..3\nNarrow == x \\in 0..1";
        let body = format!(
            "{head}\n(* --outline Test\n{outline}\n*)\nLow == x < 5\nTHEOREM Assertions => Low"
        );
        let found = inspect(&project(&body, "INVARIANT Low"), |it| {
            it.outline = true;
            ask(it);
        });
        assert_eq!(with_status(&found, Status::Refuted), [RANGE_ESCAPE_CHECK], "{outline}");
    };
    with("{| x = 0 |} x := 7 {| TRUE |}", |it| it.proofs = true);
    with("{| x = 0 |} x := 7 {| TRUE |}", |it| it.inductive = Some("Assertions".into()));
    with("{| TRUE |} skip {| x < 2 |}", |it| it.ranges = "Narrow".into());
    let with_guarantees = |outer, own, code| {
        format!(
            "guarantee {{| {outer} |}} {{| x = 0 |}} cobegin rely {{| x' = x |}} guarantee {{| {own} |}} {{| x = 0 |}} {code} {{| TRUE |}} coend {{| TRUE |}}"
        )
    };
    with(&with_guarantees("x' < 4", "TRUE", "x := 7"), |_| {});
    with(&with_guarantees("TRUE", "x' >= x", "x := 7; {| x = 7 |} x := 0"), |_| {});
}

#[test]
fn the_code_before_a_scheme_without_members_is_run() {
    let body = r"{| x = 0 |} atomic x := 1; {| x = 2 |} x := 3 end; cobegin scheme k \in {} : {| TRUE |} skip {| TRUE |} coend {| TRUE |}";
    assert_eq!(outline("0..3", body).verdict, Verdict::Error);
}

#[test]
fn what_happens_beyond_the_bounds_counts_for_every_argument() {
    let with = |init: &str, next: &str, ask: fn(&mut Inquiry)| {
        let head = "VARIABLES n, data\nTypeOK == n \\in Nat /\\ data \\in 0..11000\nSafe == n # 6";
        let body = format!(
            "{head}\nInit == {init}\nNext == ({next}) /\\ data' = data\nTHEOREM Init => n < 4"
        );
        inspect(&project(&body, ""), ask).verdict
    };
    let (many, one) = (r"n = 0 /\ data \in 0..11000", r"n = 5 /\ data = 0");
    assert_eq!(with(many, "n' = n + 1", |it| it.inductive = Some("Safe".into())), Verdict::Refuted);
    assert_eq!(
        with(one, "n' = n + 1 \\div (n - 5)", |it| it.inductive = Some("Safe".into())),
        Verdict::Error
    );
    assert_eq!(with(one, "n' = n", |it| it.proofs = true), Verdict::Incomplete);
    assert_eq!(
        with(one, r"n > 0 /\ n' = IF n = 5 THEN 6 ELSE n - 1", |it| it.variant = Some("n".into())),
        Verdict::Refuted
    );
}
