//! Liveness violations in models whose search is not over: during the search, and after a stop.
#![allow(clippy::unwrap_used, reason = "helpers of tests")]

mod common;

use interleave_api::{Check, Explorer, Limit, Options, Project, Report, SourceFile, Verdict};

use crate::common::run_to_end;

/// Two counters grow without end. Once `x` has reached `Far`, the spec may also spin for ever.
const ENDLESS: &str = r"---- MODULE Endless ----
EXTENDS Naturals, TLC
CONSTANTS Far, Ids
VARIABLES x, y, spin, owner
vars == <<x, y, spin, owner>>
Init == x = 0 /\ y = 0 /\ spin = 0 /\ owner \in Ids
Grow == /\ (x' = x + 1 /\ y' = y) \/ (y' = y + 1 /\ x' = x)
        /\ UNCHANGED <<spin, owner>>
Spin == x = Far /\ spin' = 1 - spin /\ UNCHANGED <<x, y, owner>>
Spec == Init /\ [][Grow \/ Spin]_vars /\ WF_vars(Grow \/ Spin)
Settles == <>[](spin = 0) \/ <>[](spin = 1)
Leaves == <>(x + y > 0) /\ [](x + y = 3 => <>(x + y > 3 \/ spin = 1))
Stays == [](x = 1 => [](x = 1))
Symmetry == Permutations(Ids)
====";

fn project(far: u32, rest: &str) -> Project {
    let config = format!("SPECIFICATION Spec CONSTANTS Far = {far} Ids = {{a, b}} {rest}");
    Project::new(SourceFile::new("Endless.tla", ENDLESS), Some(SourceFile::new("M.cfg", config)))
}

fn check(project: &Project, max_states: u64, workers: usize, budget: u64) -> Report {
    let mut options = Options::default();
    options.max_states = Some(max_states);
    options.workers = workers;
    run_to_end(&mut Check::new(project, &options), budget).0
}

fn explored_to(project: &Project, states: u64) -> Check {
    let mut check = Check::new(project, &Options::default());
    while check.progress().distinct < states {
        assert_eq!(check.run(1_000), None);
    }
    check
}

#[test]
fn an_early_violation_is_the_same_for_every_budget_and_number_of_threads() {
    // The nearest violation is beyond the first early check.
    let project = project(70, "PROPERTY Settles");
    let report = check(&project, 2_000_000, 1, u64::MAX);
    assert_eq!((report.verdict, report.loop_start), (Verdict::Property, Some(70)));
    assert!((100_000..1_000_000).contains(&report.distinct), "{}", report.distinct);
    assert_eq!(check(&project, 2_000_000, 1, 0), report);
    assert_eq!(check(&project, 2_000_000, 3, 12_345), report);
}

#[test]
fn a_bound_on_states_leaves_the_same_graph_for_every_number_of_threads() {
    let project = project(30, "PROPERTY Settles");
    let mut verdicts = Vec::new();
    for max_states in (900..1_100).step_by(7) {
        let [one, four] = [1, 4].map(|workers| check(&project, max_states, workers, 10_000));
        assert_eq!((one.generated, &one.trace), (four.generated, &four.trace), "{max_states}");
        verdicts.push(one.verdict);
    }
    verdicts.dedup();
    assert_eq!(verdicts, [Verdict::Incomplete, Verdict::Property]);
}

#[test]
fn the_frontier_of_the_search_is_no_place_to_stop() {
    let project = project(1_000_000, "PROPERTY Leaves Settles");
    assert_eq!(check(&project, 150_000, 2, 100_000).verdict, Verdict::Incomplete);
    for states in 0..40 {
        assert_eq!(explored_to(&project, states).stop(Limit::Time).limit, Some(Limit::Time));
    }
}

#[test]
fn stop_finds_a_violation_in_a_small_graph() {
    let report = explored_to(&project(3, "PROPERTY Settles"), 500).stop(Limit::Stopped);
    assert_eq!((report.verdict, report.limit), (Verdict::Property, None));
}

#[test]
fn after_a_request_to_stop_the_last_check_runs_in_slices() {
    let project = project(330, "PROPERTY Settles");
    let mut patient = explored_to(&project, 120_000);
    let found = patient.progress().distinct;
    patient.request_stop(Limit::Time);
    let (report, calls) = run_to_end(&mut patient, 100_000);
    assert_eq!((report.verdict, report.distinct), (Verdict::Property, found));
    assert!(calls > 20, "{calls} calls");

    let hasty = explored_to(&project, 120_000).stop(Limit::Time);
    assert_eq!(hasty.limit, Some(Limit::Time));
    assert!(hasty.diagnostics.iter().any(|note| note.message.contains("only the first")));
}

#[test]
fn a_request_to_stop_never_gives_a_pass() {
    let mut check = explored_to(&project(1_000, "PROPERTY Settles"), 500);
    check.request_stop(Limit::Time);
    let (report, _) = run_to_end(&mut check, 1_000);
    assert_eq!((report.verdict, report.limit), (Verdict::Incomplete, Some(Limit::Time)));
}

#[test]
fn a_cycle_under_symmetry_is_no_verdict_after_a_stop() {
    let project = project(3, "PROPERTY Settles SYMMETRY Symmetry");
    let report = explored_to(&project, 500).stop(Limit::Stopped);
    assert_eq!((report.verdict, report.trace.len()), (Verdict::Incomplete, 0));
    assert!(report.diagnostics.iter().any(|warning| warning.message.contains("seemed to fail")));
}

#[test]
fn a_bad_prefix_needs_no_cycle_and_can_be_shared() {
    let project = project(1_000_000, "PROPERTY Stays");
    let report = check(&project, 1_000, 1, 10_000);
    assert_eq!(report.summary, "`Stays` is violated after 2 steps, whatever happens next.");
    let path: Vec<_> = report.trace.iter().map(|step| step.id.clone()).collect();
    let mut explorer = Explorer::new(&project, &Options::default()).unwrap();
    assert_eq!(explorer.judge(&path, None).unwrap().summary, report.summary);
    assert_eq!(explorer.judge(&path[..2], None).unwrap().verdict, Verdict::Incomplete);
}
