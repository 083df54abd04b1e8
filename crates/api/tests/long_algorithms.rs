//! The work of a search grows with the number of labels, not with its square.

mod common;

use interleave_api::{Check, Options, Project, Report, SourceFile, Verdict};

use crate::common::run_to_end;

/// Returns the report, and the evaluator's work in thousands of steps.
fn check(module_body: &str) -> (Report, usize) {
    let text = format!("---- MODULE Long ----\nEXTENDS Naturals, Sequences\n{module_body}\n====");
    let project = Project::new(SourceFile::new("Long.tla", text), None);
    run_to_end(&mut Check::new(&project, &Options::default()), 1_000)
}

/// Two processes run through all the labels, one after the other.
fn relay(labels: usize) -> String {
    let body: String = (0..labels).map(|n| format!("l{n}: await turn = self;\n")).collect();
    let process = format!("process (P \\in 1..2) {{ {body} last: turn := 2 }}");
    format!("(* --algorithm Long {{ variables turn = 1; {process} }} *)")
}

#[test]
fn ten_times_the_labels_take_ten_times_the_work() {
    let (short, short_work) = check(&relay(200));
    let (long, long_work) = check(&relay(2_000));
    assert_eq!((short.verdict, short.distinct), (Verdict::Ok, 403));
    assert_eq!((long.verdict, long.distinct), (Verdict::Ok, 4_003));
    assert!(long_work <= 12 * short_work, "{short_work} and {long_work}");
}

#[test]
fn indexing_guards_loses_no_step_and_no_error() {
    let chain: String =
        (0..40).map(|n| format!("  \\/ pc = \"l{n}\" /\\ pc' = \"l{}\"\n", n + 1)).collect();
    let spec =
        |last: &str| format!("VARIABLE pc\nInit == pc = \"l0\"\nNext ==\n{chain}  \\/ {last}");
    let (report, _) = check(&spec(r#"pc = "l3" /\ pc' = "l39""#));
    assert_eq!((report.verdict, report.trace.len()), (Verdict::Deadlock, 6));
    let (report, _) = check(&spec(r#"pc # "l0" /\ pc' = "l0""#));
    assert_eq!((report.verdict, report.distinct), (Verdict::Ok, 41));
    let (report, _) = check(&spec(r#"pc = "l40" /\ pc' = 7"#));
    assert_eq!(report.verdict, Verdict::Error);
}
