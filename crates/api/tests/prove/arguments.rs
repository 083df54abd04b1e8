//! Invariants, tables, variants and outlines, proved for every size.

use interleave_api::{Findings, Inquiry, Prover, Status, Verdict};

use crate::common::solver::{prove, run_solver};
use crate::{Test, project};

pub(crate) const TESTS: &[Test] = &[
    ("the_configuration_is_never_assumed", the_configuration_is_never_assumed),
    ("a_range_is_assumed_only_if_it_is_invariant", a_range_is_assumed_only_if_it_is_invariant),
    ("a_counterexample_has_its_size", a_counterexample_has_its_size),
    ("an_override_refutes_nothing", an_override_refutes_nothing),
    ("steps_outside_the_subscript_count", steps_outside_the_subscript_count),
    ("assertions_are_obligations", assertions_are_obligations),
    ("tables_and_variants_are_proved", tables_and_variants_are_proved),
    ("a_quantity_may_have_a_part_for_each_process", a_quantity_may_have_a_part_for_each_process),
    ("a_lemma_in_force_needs_its_proof", a_lemma_in_force_needs_its_proof),
    ("an_atomic_region_must_keep_its_assertions", an_atomic_region_must_keep_its_assertions),
    ("a_hidden_lemma_needs_its_proof", a_hidden_lemma_needs_its_proof),
    ("the_code_before_an_empty_scheme_counts", the_code_before_an_empty_scheme_counts),
    ("an_outline_assumes_no_other_invariant", an_outline_assumes_no_other_invariant),
    ("only_a_plain_unsat_proves", only_a_plain_unsat_proves),
    ("an_edit_changes_only_its_own_queries", an_edit_changes_only_its_own_queries),
];

fn inductive(invariant: &str) -> Inquiry {
    let mut inquiry = Inquiry::default();
    inquiry.inductive = Some(invariant.into());
    inquiry
}

fn unproved(findings: &Findings) -> Vec<&str> {
    let unproved = findings.obligations.iter().filter(|it| it.status != Status::Proved);
    unproved.map(|it| it.name.as_str()).collect()
}

const COUNTER: &str = r"CONSTANT N
VARIABLE x
Init == x = 0
Next == x < N /\ x' = x + 1
Inv == x \in 0..N
";

fn the_configuration_is_never_assumed() {
    let config = Some("CONSTANT N = 3 INIT Init NEXT Next");
    let findings = prove(&project(COUNTER, config), &inductive("Inv"));
    assert_eq!(findings.verdict, Verdict::Incomplete);
    let help = findings.obligations[0].help.as_ref().unwrap();
    assert_eq!(help.cause.as_deref(), Some(r"it is proved with `ASSUME N \in Nat`"));
    assert!(help.holds_for.contains(&"N = 3".to_owned()), "{help:?}");

    let findings =
        prove(&project(&format!(r"{COUNTER}ASSUME N \in Nat"), config), &inductive("Inv"));
    assert_eq!(findings.summary, "Proved for every size: 2 obligations.");
    assert_eq!(findings.assumptions, [r"N \in Nat"]);
}

fn a_range_is_assumed_only_if_it_is_invariant() {
    let body = r"VARIABLES x, y
TypeOK == x \in Nat /\ y \in 0..20
Init == x = 0 /\ y = 0
Next == x' = x + 1 /\ y' = y + 1";
    let findings = prove(&project(body, None), &inductive("x >= 0"));
    assert_eq!(findings.verdict, Verdict::Ok);
    assert!(
        findings.diagnostics.iter().any(|it| it.message.contains(r"`y \in 0..20` was not shown"))
    );
    let findings = prove(&project(body, None), &inductive("y < 30"));
    assert_eq!(unproved(&findings), ["Next preserves Invariant"]);
}

fn a_counterexample_has_its_size() {
    let body = r"CONSTANT Seat
ASSUME IsFiniteSet(Seat)
VARIABLE taken
TypeOK == taken \subseteq Seat
Init == taken = {}
Next == \E s \in Seat : taken' = taken \cup {s}";
    let findings = prove(&project(body, None), &inductive("Cardinality(taken) <= 3"));
    assert_eq!(findings.verdict, Verdict::Refuted);
    let example = findings.obligations[1].counterexample.as_ref().unwrap();
    assert_eq!(example.constants["Seat"], "{seat1, seat2, seat3, seat4}");
    assert_eq!(example.frames.len(), 2);
}

fn an_override_refutes_nothing() {
    let body = r"Small == 0..2
Unbounded == \E n \in Nat : n * n * n > 900
THEOREM Unbounded OBVIOUS";
    let findings = prove(&project(body, Some("CONSTANT Nat <- Small")), &Inquiry::default());
    assert_eq!(findings.verdict, Verdict::Incomplete);
}

fn steps_outside_the_subscript_count() {
    let body = r"VARIABLES x, y
Step == x' = x /\ y' = y
Spec == x = 0 /\ y = 0 /\ [][Step]_x";
    assert_eq!(prove(&project(body, None), &inductive("x = 0")).verdict, Verdict::Ok);
    let findings = prove(&project(body, None), &inductive("y = 0"));
    assert_eq!(unproved(&findings), ["Stuttering preserves Invariant"]);
}

fn assertions_are_obligations() {
    let body = r#"VARIABLE x
Init == x = 0
Next == x # 40 /\ Assert(x < 50, "too far") /\ x' = x + 1"#;
    assert_eq!(prove(&project(body, None), &inductive(r"x \in 0..40")).verdict, Verdict::Ok);
    let findings = prove(&project(body, None), &inductive(r"x \in Nat"));
    assert_eq!(unproved(&findings), ["no assertion fails in Next"]);
}

fn tables_and_variants_are_proved() {
    let with = |arms: &str, variant: &str| {
        let body = format!(
            r"CONSTANT N
ASSUME N \in Nat
VARIABLES x, y
TypeOK == x \in 0..N /\ y \in 0..N
Init == x = N /\ y = N
Next == x + y > 0 /\ CASE {arms}"
        );
        let mut inquiry = inductive("TypeOK");
        inquiry.tables = true;
        inquiry.variant = Some(variant.into());
        prove(&project(&body, None), &inquiry)
    };
    let arms = r"y > 0 -> x' = x /\ y' = y - 1 [] y = 0 -> x' = x - 1 /\ y' = N [] y > N -> FALSE";
    let right = arms.replace("y > 0 ->", r"y \in 1..N ->");
    assert_eq!(with(&right, "<<x, y>>").verdict, Verdict::Ok);
    assert_eq!(unproved(&with(&right, "<<y, x>>")), ["Next decreases the quantity"]);
    assert_eq!(
        unproved(&with(&right, "<<x + 1, y>>")),
        ["no step is possible only when the quantity is zero"]
    );
    assert_eq!(unproved(&with(&right, "<<x, y - 1>>"))[0], "the quantity is never negative");
    let overlapping = with(&right.replace("y > N", "y > 60"), "<<x, y>>");
    assert!(unproved(&overlapping).contains(&"CASE of Next: the conditions are disjoint"));
    let incomplete = with(&right.replace("1..N", "1..60"), "<<x, y>>");
    assert!(unproved(&incomplete).contains(&"CASE of Next: the conditions are complete"));
}

fn a_quantity_may_have_a_part_for_each_process() {
    let unproved_with = |guard: &str, variant: &str| {
        let body = format!(
            r"CONSTANT N
ASSUME N \in Nat
VARIABLE f
TypeOK == f \in [1..N -> 0..2]
Init == f = [i \in 1..N |-> 2]
Next == \E i \in 1..N : f[i] > 0 /\ CASE f[i] \in 1..2 -> f' = [f EXCEPT ![i] = @ - 1]
                                      [] {guard} -> FALSE"
        );
        let mut inquiry = inductive("TypeOK");
        inquiry.variant = Some(variant.into());
        let findings = run_solver(&project(&body, None), &inquiry).unwrap().findings();
        unproved(&findings).join("; ")
    };
    let each = r"[i \in 1..N |-> f[i]]";
    assert_eq!(unproved_with("f[i] = 3", each), "");
    // Where two guards are true, the CASE may take the arm that is never enabled.
    assert!(unproved_with("f[i] = 1", each).contains("no step is possible only when"));
    let first_rises =
        r"[i \in 0..N |-> IF i = 0 THEN (IF N > 0 /\ f[1] = 1 THEN 1 ELSE 0) ELSE f[i]]";
    assert_eq!(unproved_with("f[i] = 3", first_rises), "Next decreases the quantity");
    let endless = r"[i \in Nat |-> IF i \in 1..N THEN f[i] ELSE 0]";
    assert!(unproved_with("f[i] = 3", endless).contains("the quantity is never negative"));
}

fn a_lemma_in_force_needs_its_proof() {
    let with = |proof: &str| {
        let body = format!(
            r"VARIABLE x
Twice(n) == n + n
LEMMA Closed == \A n \in Nat : Twice(n) \in Nat {proof}
THEOREM Unused == 1 = 2
USE Closed
HIDE DEF Twice
Init == x = 1
Next == x' = Twice(x)"
        );
        prove(&project(&body, None), &inductive(r"x \in Nat"))
    };
    assert_eq!(with("BY DEF Twice").verdict, Verdict::Ok);
    assert_eq!(unproved(&with("OMITTED")), ["Closed"]);
}

fn an_atomic_region_must_keep_its_assertions() {
    let with = |inner: &str| {
        let body = format!(
            r"VARIABLE x
TypeOK == x \in Nat
(* --outline Twice
  {{| x > 0 |}} atomic x := x + 1; {{| {inner} |}} x := x + 1 end {{| x > 2 |}}
*)"
        );
        prove(&project(&body, None), &Inquiry::default()).verdict
    };
    assert_eq!(with("x > 1"), Verdict::Ok);
    assert_eq!(with("x > 2"), Verdict::Refuted);
    assert_eq!(with("x < 90"), Verdict::Incomplete);
}

fn a_hidden_lemma_needs_its_proof() {
    let body = r"VARIABLE x
LEMMA Never == x # 50 OMITTED
USE Never
HIDE Never
USE x # 50, 1 = 1
Init == x = 0
Next == x' = x + 1";
    assert_eq!(unproved(&prove(&project(body, None), &inductive(r"x \in 0..50"))), ["Never"]);
}

fn the_code_before_an_empty_scheme_counts() {
    let with = |inner: &str| {
        let body = format!(
            r"VARIABLE x
TypeOK == x \in 0..3
(* --outline Empty
  {{| x = 0 |}} atomic x := 1; {{| {inner} |}} x := 3 end;
  cobegin scheme k \in {{}} : {{| TRUE |}} skip {{| TRUE |}} coend {{| TRUE |}}
*)"
        );
        prove(&project(&body, None), &Inquiry::default()).verdict
    };
    assert_eq!(with("x = 1"), Verdict::Ok);
    assert_ne!(with("x = 2"), Verdict::Ok);
}

/// `y = 0` is an invariant of `Frozen`. The outline breaks it, and then leaves the range of `x`.
fn an_outline_assumes_no_other_invariant() {
    let body = r#"VARIABLES x, y
TypeOK == x \in {0} /\ y \in 0..1
(* --outline Copy
  {| y = 0 |} y := 1; {| TRUE |} x := y; {| TRUE |} skip {| x = 0 |}
*)
Frozen == Init /\ [][FALSE]_vars"#;
    let mut inquiry = inductive(r"y = 0 /\ Assertions");
    inquiry.outline = true;
    let findings = prove(&project(body, Some("SPECIFICATION Frozen")), &inquiry);
    assert_eq!(
        unproved(&findings),
        ["`skip` on line 6 establishes the postcondition of the outline"]
    );
}

fn only_a_plain_unsat_proves() {
    let verdict = |output: &str| {
        let mut prover =
            Prover::new(&project("THEOREM 1 + 1 = 2 OBVIOUS", None), &Inquiry::default()).unwrap();
        while let Some(query) = prover.next_query() {
            prover.answer(query.id, output);
        }
        prover.findings().verdict
    };
    assert_eq!(verdict("unsat\n"), Verdict::Ok);
    for output in ["", "sat", "unknown", "(error \"line 1\")\nunsat"] {
        assert_eq!(verdict(output), Verdict::Incomplete, "{output}");
    }
}

fn an_edit_changes_only_its_own_queries() {
    let queries = |body: &str| {
        let mut prover = Prover::new(&project(body, None), &Inquiry::default()).unwrap();
        std::iter::from_fn(|| prover.next_query()).map(|query| query.text).collect::<Vec<_>>()
    };
    let kept = r#"CONSTANT c THEOREM {x \in c : x = "a"} \subseteq c OBVIOUS"#;
    let edited = format!("VARIABLE v\nTHEOREM v = \"b\" => v # \"a\" OBVIOUS\n{kept}");
    assert_eq!(queries(kept)[..], queries(&edited)[1..]);
}
