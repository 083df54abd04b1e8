//! Tests `inspect` on inductive invariants, tables and variants. The modules test the other kinds
//! of correctness argument, and compare with the search on random specs.
#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

mod outlines;
mod premises;
mod proofs;
mod random_obligations;
mod random_outlines;

use interleave_api::{
    Check, Findings, Inquiry, Inspection, Obligation, Options, Project, Report, SourceFile, Status,
    Verdict,
};

const PETERSON: &str = include_str!("../../../../static/examples/peterson/Peterson.tla");
const PROOF: &str = include_str!("../../../../static/examples/peterson/PetersonProof.tla");

fn inspect(project: &Project, ask: impl FnOnce(&mut Inquiry)) -> Findings {
    let mut inquiry = Inquiry::default();
    ask(&mut inquiry);
    let mut inspection = match Inspection::new(project, &inquiry) {
        Ok(inspection) => inspection,
        Err(findings) => return *findings,
    };
    for index in 0..inspection.obligations().len() {
        inspection.decide(index);
    }
    inspection.findings()
}

fn check(project: &Project) -> Report {
    let mut check = Check::new(project, &Options::default());
    std::iter::repeat_with(|| check.run(1 << 20)).flatten().next().unwrap()
}

fn project(body: &str, config: &str) -> Project {
    let spec = SourceFile::new(
        "M.tla",
        format!("---- MODULE M ----\nEXTENDS Integers, Sequences\n{body}\n===="),
    );
    Project::new(spec, Some(SourceFile::new("M.cfg", config)))
}

fn peterson(proof: &str) -> Project {
    let config =
        SourceFile::new("PetersonProof.cfg", "SPECIFICATION Spec INVARIANT MutualExclusion");
    let mut project = Project::new(SourceFile::new("PetersonProof.tla", proof), Some(config));
    project.modules.push(SourceFile::new("Peterson.tla", PETERSON));
    project
}

fn with_status(findings: &Findings, status: Status) -> Vec<&str> {
    findings.obligations.iter().filter(|o| o.status == status).map(|o| o.name.as_str()).collect()
}

fn named<'a>(findings: &'a Findings, name: &str) -> &'a Obligation {
    findings.obligations.iter().find(|obligation| obligation.name == name).unwrap()
}

#[test]
fn petersons_invariant_is_inductive() {
    let findings = inspect(&peterson(PROOF), |inquiry| inquiry.inductive = Some("Inv".into()));
    assert_eq!(
        (findings.verdict, findings.states_in_ranges, findings.states_in_invariant),
        (Verdict::Ok, Some(392), Some(146))
    );
    assert_eq!(with_status(&findings, Status::Holds).len(), 2 + 1 + 7 * 2);
}

#[test]
fn mutual_exclusion_alone_is_too_weak_and_can_be_strengthened() {
    let weak =
        |inquiry: &mut Inquiry| inquiry.inductive = Some(r"TypeOK /\ MutualExclusion".into());
    let findings = inspect(&peterson(PROOF), weak);
    assert_eq!((findings.verdict, findings.states_in_invariant), (Verdict::Refuted, Some(384)));
    assert_eq!(
        with_status(&findings, Status::Refuted),
        ["a3a preserves MutualExclusion", "a3b preserves MutualExclusion"]
    );
    let example =
        named(&findings, "a3a preserves MutualExclusion").counterexample.as_ref().unwrap();
    assert_eq!((example.frames.len(), example.reachable), (2, Some(false)));
    assert_eq!(example.frames[1].step.state["pc"], r#"(0 :> "cs" @@ 1 :> "cs")"#);

    let stronger = inspect(&peterson(PROOF), |inquiry| {
        weak(inquiry);
        inquiry.strengthen = true;
    });
    assert_eq!(stronger.verdict, Verdict::Ok);
    assert!((1..=4).contains(&stronger.proposed.len()), "{:?}", stronger.proposed);
    assert!(
        stronger.proposed.iter().all(|lemma| lemma.starts_with(r"\A p_")),
        "{:?}",
        stronger.proposed
    );
}

#[test]
fn every_step_of_the_proof_holds_until_a_conjunct_is_removed() {
    let findings = inspect(&peterson(PROOF), |inquiry| inquiry.proofs = true);
    assert_eq!((findings.verdict, with_status(&findings, Status::Holds).len()), (Verdict::Ok, 14));
    let weakened = PROOF.replace(r"/\ pc[i] \in Past /\ pc[Other(i)] \in Waiting => turn = i", "");
    let findings = inspect(&peterson(&weakened), |inquiry| inquiry.proofs = true);
    assert_eq!(with_status(&findings, Status::Refuted), ["<1>2", "<2>3", "<3>3", "<3>4"]);
}

fn example(folder: &str, name: &str) -> Project {
    let folder =
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../static/examples").join(folder);
    let read =
        |file: &str| SourceFile::new(file, std::fs::read_to_string(folder.join(file)).unwrap());
    let mut project =
        Project::new(read(&format!("{name}.tla")), Some(read(&format!("{name}.cfg"))));
    let files =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    project.modules = files.filter(|file| file.ends_with(".tla")).map(|file| read(&file)).collect();
    project
}

#[test]
fn the_readers_and_writers_of_the_thesis_complete_cleanly() {
    let project = example("readers-writers-table", "RWProof");
    let findings = inspect(&project, |inquiry| {
        inquiry.inductive = Some("Inv".into());
        inquiry.variant = Some("IntRW".into());
        inquiry.tables = true;
    });
    assert_eq!(
        (findings.verdict, with_status(&findings, Status::Vacuous)),
        (Verdict::Ok, vec!["Next decreases IntRW"])
    );
    assert_eq!(
        (
            findings.tables[0].columns.len(),
            findings.tables[0].columns.iter().filter(|column| column.impossible).count()
        ),
        (41, 11)
    );
    let findings = inspect(&project, |inquiry| inquiry.lemmas.push("V12".into()));
    assert_eq!(named(&findings, "Step preserves Safe!2").status, Status::Refuted);
    assert_eq!(
        named(&findings, "V12 holds in every reachable state")
            .counterexample
            .as_ref()
            .unwrap()
            .frames
            .len(),
        3
    );
}

#[test]
fn the_complete_cache_keeps_its_invariant_and_simulates_the_database() {
    let findings = inspect(&example("lazy-cache", "ACProof"), |inquiry| {
        inquiry.ranges = "Ranges".into();
        inquiry.inductive = Some("Inv".into());
        inquiry.proofs = true;
        inquiry.max_length = 1;
    });
    assert_eq!(
        (findings.verdict, with_status(&findings, Status::Holds).len()),
        (Verdict::Ok, 5 + 5 * 5 + 2 + 1)
    );
}

const COUNTER: &str = r"CONSTANT N
VARIABLES x, log
TypeOK == x \in Nat /\ log \in Seq(0..1)
Init == x = N /\ log = <<>>
Down == x > 0 /\ x' = x - 1 /\ log' = Append(log, x % 2)
Never == x < 0 /\ UNCHANGED <<x, log>>
Next == Down \/ Never
Sum == x + Len(log) = N
Short == Len(log) < 2";

#[test]
fn bounds_limit_the_state_before_a_step_and_are_stated() {
    let findings = inspect(&project(COUNTER, "CONSTANT N = 3"), |inquiry| {
        inquiry.inductive = Some(r"TypeOK /\ Sum".into())
    });
    assert_eq!((findings.verdict, findings.states_in_ranges), (Verdict::Ok, Some(4 * 7)));
    assert_eq!((&*findings.bounds["Nat"], &*findings.bounds["Seq"]), ("0..3", "length at most 2"));
    assert_eq!(
        with_status(&findings, Status::Vacuous),
        ["Never preserves TypeOK", "Never preserves Sum"]
    );
}

#[test]
fn ranges_that_the_configuration_claims_are_not_taken_for_granted() {
    let body = "VARIABLE x\nTypeOK == x \\in 0..2\nInit == x = 0\nNext == x' = x + 1\nUp == x >= 0";
    let with =
        |config| inspect(&project(body, config), |inquiry| inquiry.inductive = Some("Up".into()));
    let passed = with("").verdict;
    let warning = with("").diagnostics.remove(0);
    assert_eq!(
        (passed, &*warning.message),
        (Verdict::Ok, "a run is outside this range after 3 steps")
    );
    assert_eq!(
        with_status(&with("INVARIANT TypeOK"), Status::Refuted),
        [
            "Next preserves TypeOK",
            "no run is found to break the invariant, within the ranges or not"
        ]
    );
}

#[test]
fn a_false_lemma_gets_a_shortest_trace() {
    let findings = inspect(&project(COUNTER, "CONSTANT N = 3 INVARIANT Sum"), |inquiry| {
        inquiry.lemmas.push("Short".into())
    });
    let example =
        named(&findings, "Short holds in every reachable state").counterexample.as_ref().unwrap();
    assert_eq!(
        example.frames.iter().map(|frame| &frame.step.action).collect::<Vec<_>>(),
        ["Init", "Down", "Down"]
    );
}

#[test]
fn a_quantity_must_fall_and_be_zero_at_the_end() {
    let refuted = |variant: &str| {
        let findings = inspect(&project(COUNTER, "CONSTANT N = 3"), |inquiry| {
            inquiry.variant = Some(variant.into());
            inquiry.max_length = 3;
        });
        with_status(&findings, Status::Refuted).join("; ")
    };
    assert_eq!(refuted("x"), "");
    assert_eq!(refuted("<<x, x * Len(log)>>"), "");
    assert_eq!(refuted("<<x * Len(log), x>>"), "Down decreases the quantity");
    assert_eq!(refuted("x + 1"), "no step is possible only when the quantity is zero");
    assert!(refuted("x - 1").starts_with("the quantity is never negative"));
}

#[test]
fn the_conditions_of_a_case_are_checked_where_it_is_reached() {
    let body = r"VARIABLE x
TypeOK == x \in 0..5
Init == x = 0
Step(by) == /\ x < 5
            /\ CASE x = 0 -> x' = by
                 [] x \in 1..2 -> x' = 0
                 [] x = 2 -> UNCHANGED x
                 [] x = 3 -> FALSE
Next == Step(2)
Low == x < 3";
    let findings = inspect(&project(body, "INVARIANT Low"), |inquiry| inquiry.tables = true);
    let witness = |name: &str| {
        named(&findings, name).counterexample.as_ref().unwrap().frames[0].step.state["x"].clone()
    };
    assert_eq!(witness("CASE of Step: the conditions are disjoint"), "2");
    assert_eq!(witness("CASE of Step: the conditions are complete"), "4");
    assert_eq!(
        with_status(&findings, Status::Holds),
        [
            "CASE of Step: arm 4 cannot occur",
            "no run is found to break the invariant that is assumed"
        ]
    );
    let columns = &findings.tables[0].columns;
    assert_eq!(
        (&columns[0].conditions.join(", ")[..], &*columns[0].changes["x"], columns[3].impossible),
        ("x < 5, x = 0", "2", true)
    );
    let without = inspect(&project(body, ""), |inquiry| inquiry.tables = true);
    assert_eq!(named(&without, "CASE of Step: arm 4 cannot occur").status, Status::Refuted);
}

#[test]
fn faults_are_located_and_never_hold() {
    let body = "VARIABLES x, y\nTypeOK == x \\in 0..2\nBoth == TypeOK /\\ y \\in 0..1\nInit == x = 1 /\\ y = 0\nNext == x' = 2 \\div x /\\ y' = y";
    let with = |ranges: &str, invariant: &str| {
        inspect(&project(body, ""), |inquiry| {
            inquiry.ranges = ranges.into();
            inquiry.inductive = Some(invariant.into());
        })
    };
    let unranged = with("TypeOK", "TypeOK");
    let error = &unranged.diagnostics[0];
    assert_eq!(
        (unranged.verdict, &*error.message, error.location.as_ref().unwrap().column),
        (Verdict::Invalid, "the variable `y` has no range", 14)
    );
    for (invariant, message) in [
        ("Both", "divides by zero"),
        (r"x > 0 /\ y", "expected TRUE or FALSE"),
        (r"x > 0 /\ 1 \div (1 - y) = 1", "divides by zero"),
    ] {
        let findings = with("Both", invariant);
        let error =
            findings.obligations.iter().find_map(|obligation| obligation.error.as_ref()).unwrap();
        assert!(
            findings.verdict == Verdict::Error
                && error.message.contains(message)
                && error.location.is_some(),
            "{error:?}"
        );
    }
}

#[test]
fn a_spent_budget_is_unknown_and_wide_ranges_are_not_listed() {
    let body = r"VARIABLE f
TypeOK == f \in [1..30 -> 0..9]
Init == f = [i \in 1..30 |-> 0]
Raise(i) == f[i] < 9 /\ (i > 1 => f[i] < f[i - 1]) /\ f' = [f EXCEPT ![i] = @ + 1]
Next == \E i \in 1..30 : Raise(i)
Sorted == \A i \in 1..29 : f[i] >= f[i + 1]";
    let with = |budget| {
        inspect(&project(body, "INVARIANT Sorted"), |inquiry| inquiry.budget = budget).verdict
    };
    assert_eq!((with(20_000_000), with(100)), (Verdict::Ok, Verdict::Incomplete));
}

#[test]
fn proposed_lemmas_are_tried_again_at_the_next_size() {
    let body = r#"CONSTANT N
VARIABLES at, held
TypeOK == at \in [1..N -> {"out", "in"}] /\ held \in BOOLEAN
Init == at = [p \in 1..N |-> "out"] /\ held = FALSE
Enter(p) == at[p] = "out" /\ (~held \/ p > LIMIT) /\ held' = TRUE /\ at' = [at EXCEPT ![p] = "in"]
Leave(p) == at[p] = "in" /\ held' = FALSE /\ at' = [at EXCEPT ![p] = "out"]
Next == \E p \in 1..N : Enter(p) \/ Leave(p)
Apart == \A p, q \in 1..N : at[p] = "in" /\ at[q] = "in" => p = q"#;
    let note = |limit| {
        let project = project(
            &body.replace("LIMIT", limit),
            "CONSTANT N = 2 INIT Init NEXT Next INVARIANT Apart",
        );
        let findings = inspect(&project, |inquiry| inquiry.strengthen = true);
        assert_eq!((findings.verdict, findings.proposed.len()), (Verdict::Ok, 1));
        findings.diagnostics[0].message.clone()
    };
    assert_eq!(note("9"), "the result is inductive with `N = 3` too");
    assert_eq!(
        note("2"),
        "with `N = 3` the lemmas are not enough: \"Enter preserves Apart\" is refuted"
    );
}

#[test]
fn a_false_invariant_is_shown_by_a_reachable_step_if_there_is_one() {
    let body = "VARIABLE x\nTypeOK == x \\in 0..9\nInit == x = 4\nNext == x < 9 /\\ x' = x + 1\nInv == x \\notin {1, 7}";
    let findings = inspect(&project(body, "INVARIANT Inv"), |_| {});
    let example = named(&findings, "Next preserves Inv").counterexample.as_ref().unwrap();
    assert_eq!((&*example.frames[0].step.state["x"], example.reachable), ("6", Some(true)));
}

#[test]
fn missing_ranges_come_with_a_pattern_to_fill_in() {
    let spec = SourceFile::new("Peterson.tla", PETERSON);
    let error = &inspect(&Project::new(spec, None), |_| {}).diagnostics[0];
    assert_eq!(
        error.message,
        "the spec has no `TypeOK`, to say which values each variable can have"
    );
    assert!(
        error.help.as_ref().unwrap().contains(
            r#"pc \in [ProcSet -> {"a0", "a1", "a2", "a3a", "a3b", "cs", "a4", "Done"}]"#
        )
    );
}

const HANDSHAKE: &str = r"CONSTANT Node
VARIABLES asked, granted, done
TypeOK == asked \subseteq Node /\ granted \subseteq Node /\ done \subseteq Node
Init == asked = {} /\ granted = {} /\ done = {}
Ask(n) == asked' = asked \cup {n} /\ UNCHANGED <<granted, done>>
Grant(n) == n \in asked /\ granted' = granted \cup {n} /\ UNCHANGED <<asked, done>>
Finish(n) == n \in granted /\ done' = done \cup {n} /\ UNCHANGED <<asked, granted>>
Safe == done \subseteq asked
";

fn strengthen_handshake(next: &str, constants: &str) -> Findings {
    let body = format!("{HANDSHAKE}{next}");
    let config = format!("CONSTANTS Node = {{n1, n2}} {constants} INIT Init NEXT Next");
    inspect(&project(&body, &config), |inquiry| {
        inquiry.inductive = Some(r"TypeOK /\ Safe".into());
        inquiry.strengthen = true;
    })
}

#[test]
fn proposed_lemmas_quantify_over_model_values() {
    let next = r"Next == \E n \in Node : Ask(n) \/ Grant(n) \/ Finish(n)";
    let findings = strengthen_handshake(next, "");
    assert_eq!(findings.verdict, Verdict::Ok, "{:?}", findings.diagnostics);
    assert!(!findings.proposed.is_empty());
    for lemma in &findings.proposed {
        assert!(lemma.starts_with(r"\A n") && lemma.contains(r"\in Node :"), "{lemma}");
    }
}

#[test]
fn proposed_lemmas_keep_apart_the_model_values_that_the_spec_does() {
    let steps = r"(\E n \in Node \ {First} : Ask(n)) \/ \E n \in Node : Grant(n) \/ Finish(n)";
    let by_constant = format!("CONSTANT First\nNext == {steps}");
    let by_choice = format!("First == CHOOSE n \\in Node : TRUE\nNext == {steps}");
    for (next, constants) in [(by_constant, "First = n1"), (by_choice, "")] {
        let findings = strengthen_handshake(&next, constants);
        assert_eq!(findings.verdict, Verdict::Ok, "{:?}", findings.diagnostics);
        assert!(!findings.proposed.is_empty());
    }
}

#[test]
fn the_rows_of_the_grid_do_not_depend_on_the_constants() {
    let body = format!("{HANDSHAKE}{}", r"Next == \E n \in Node : Ask(n) \/ Grant(n)");
    for nodes in ["{}", "{n1}"] {
        let config = format!("CONSTANT Node = {nodes} INIT Init NEXT Next INVARIANT TypeOK");
        let findings = inspect(&project(&body, &config), |_| ());
        let names: Vec<_> = findings.obligations.iter().map(|it| it.name.as_str()).collect();
        assert!(names.contains(&"Ask preserves TypeOK!1"), "{names:?}");
        assert!(names.contains(&"Grant preserves TypeOK!3"), "{names:?}");
    }
}
