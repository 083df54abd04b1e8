//! Tests soundness on random outlines: if all obligations hold, the search finds no false assertion.
//!
//! A random assertion almost never holds. So each begins as the empty set of states, and grows by
//! the counterexamples to it until none is left. This least fixed point is the strongest outline
//! that the obligations accept, and a state that they overlook is in no assertion.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use interleave_api::{Obligation, Project, Status, Topic, Verdict};

use crate::random_obligations::pick;
use crate::{check, inspect, project};

const HEAD: &str = "VARIABLES x, y\nTypeOK == x \\in 0..2 /\\ y \\in 0..1\nMixed == (x + y) % 3\n(* --outline Random";
/// These placeholders each have a line of their own, and `?` is replaced by the set that grows.
/// `i` tells the members of a scheme apart.
const ASSERTION: &str = "\n{| <<i, x, y>> \\in ? |}\n";
const RELATION: &str = "\n{| <<i, x, y, x', y'>> \\in ? |}\n";

fn test(random: &mut Rng) -> String {
    pick(random, &["x = 0", "x # 1", "y = 1", "x > y", "Mixed = 1", "y = i"])
}

fn assignment(random: &mut Rng) -> String {
    let leaving = "x := IF x < 4 THEN x + 1 ELSE 0";
    pick(
        random,
        &[
            "x := (x + 1) % 3",
            "x := 0",
            "x := Mixed",
            "x := y + i",
            "y := 1 - y",
            "y := x % 2",
            "y := i",
            "skip",
            leaving,
        ],
    )
}

/// Generates statements without assertions, in which every loop terminates.
fn unannotated(random: &mut Rng, depth: u32) -> String {
    let statement = |_| match random.u32(..if depth == 0 { 4 } else { 7 }) {
        0..4 => assignment(random),
        4 => format!("if {} then {} fi", test(random), unannotated(random, depth - 1)),
        5 => format!(
            "if {} then {} else {} fi",
            test(random),
            unannotated(random, depth - 1),
            unannotated(random, depth - 1)
        ),
        _ => format!(
            "while x < 2 inv {{| TRUE |}} do y := {}; x := x + 1 od",
            pick(random, &["1 - y", "Mixed % 2"])
        ),
    };
    (0..1 + depth).map(statement).collect::<Vec<_>>().join("; ")
}

fn annotated(random: &mut Rng, depth: u32) -> String {
    let count = random.u32(1..3);
    let statement = |_| {
        let inner = |random: &mut Rng| {
            annotated(random, depth - 1) + if random.u32(..4) == 0 { ASSERTION } else { "" }
        };
        ASSERTION.to_owned()
            + &match random.u32(..if depth == 0 { 5 } else { 8 }) {
                0..3 => assignment(random),
                3 => format!("atomic {} end", unannotated(random, 1)),
                4 => format!("await {} then {} end", test(random), assignment(random)),
                5 => format!("if {} then {} fi", test(random), inner(random)),
                6 => {
                    format!("if {} then {} else {} fi", test(random), inner(random), inner(random))
                }
                _ => format!("while {} inv {ASSERTION} do {} od", test(random), inner(random)),
            }
    };
    (0..count).map(statement).collect::<Vec<_>>().join(";")
}

/// Outside a scheme, `i` is 0.
fn without_member(text: &str) -> String {
    text.replace("<<i,", "<<0,").replace("= i", "= 0").replace("+ i", "+ 0")
}

fn outline(random: &mut Rng, has_relies: bool) -> String {
    let clauses =
        if has_relies { format!("rely {RELATION} guarantee {RELATION}") } else { String::new() };
    let count = random.u32(1..3);
    let component = |_| {
        let body = format!("{clauses} {} {ASSERTION}", annotated(random, 1));
        if count == 1 || random.u32(..4) == 0 {
            format!("scheme i \\in 0..1 : {body}")
        } else {
            without_member(&body)
        }
    };
    let components = (0..count).map(component).collect::<Vec<_>>().join(" || ");
    let [before, after] = match random.u32(..4) {
        0 => [
            unannotated(random, 1).replace("{| TRUE |}", ASSERTION) + ";",
            format!("; {}", assignment(random)),
        ],
        1 => [format!("while y = 0 inv {ASSERTION} do"), format!("{ASSERTION} od")],
        2 if has_relies => ["rely {| x' = x /\\ y' >= y |}".into(), String::new()],
        _ => Default::default(),
    };
    let [before, after] = [before, after + ASSERTION].map(|text| without_member(&text));
    format!("{HEAD}\n{{| x = 0 /\\ y = 0 |}} {before} cobegin {components} coend {after} *)")
}

/// This maps the line of each placeholder to the elements of its set.
type Sets = BTreeMap<u32, BTreeSet<String>>;

fn filled(outline: &str, sets: &Sets) -> Project {
    let fill = |(line, number): (&str, u32)| {
        let elements: Vec<_> = sets.get(&number).into_iter().flatten().cloned().collect();
        line.replace('?', &format!("{{{}}}", elements.join(", ")))
    };
    project(
        &outline.lines().zip(3..).map(fill).collect::<Vec<_>>().join("\n"),
        "CHECK_DEADLOCK FALSE",
    )
}

/// Returns the element that the obligation's conclusion lacks.
fn missing_element(refuted: &Obligation) -> String {
    let example = refuted.counterexample.as_ref().unwrap();
    let witnesses = &example.reason.as_ref().unwrap().witnesses;
    let member =
        witnesses.iter().find(|(name, _)| name == "self").map_or("0", |(_, member)| member);
    let count =
        if matches!(refuted.topic, Topic::Guarantee | Topic::Compatibility) { 2 } else { 1 };
    let states =
        example.frames[example.frames.len() - count..].iter().map(|frame| &frame.step.state);
    format!(
        "<<{member}{}>>",
        states.map(|state| format!(", {}, {}", state["x"], state["y"])).collect::<String>()
    )
}

/// Computes the strongest outline, or `None` if a run goes wrong after leaving the ranges.
fn strongest(outline: &str) -> Option<Sets> {
    let mut sets = Sets::new();
    loop {
        let findings = inspect(&filled(outline, &sets), |_| {});
        let refuted = findings
            .obligations
            .iter()
            .filter(|it| it.status == Status::Refuted && it.topic != Topic::Ranges);
        let before = sets.clone();
        for obligation in refuted.clone() {
            let line = obligation.location.as_ref().unwrap().line;
            sets.entry(line).or_default().insert(missing_element(obligation));
        }
        match findings.verdict {
            Verdict::Ok => return Some(sets),
            Verdict::Refuted if refuted.count() == 0 => return None,
            Verdict::Refuted if sets != before => {}
            _ => panic!("{}\n{findings:#?}", filled(outline, &sets).spec.text),
        }
    }
}

fn assert_sound(seeds: u64, has_relies: bool) {
    let mut accepted = 0;
    let mut mutants_caught = 0;
    for seed in 0..seeds {
        let outline = outline(&mut Rng::with_seed(seed), has_relies);
        let Some(mut sets) = strongest(&outline) else { continue };
        let project = filled(&outline, &sets);
        let report = check(&project);
        assert_eq!(
            report.verdict,
            Verdict::Ok,
            "seed {seed}: {}\n{}",
            report.summary,
            project.spec.text
        );
        accepted += 1;
        // The search can fail: it notices when the last assertion that has states loses them.
        sets.pop_last();
        mutants_caught += u64::from(check(&filled(&outline, &sets)).verdict == Verdict::Assertion);
    }
    assert!(
        accepted > seeds / 2 && mutants_caught > accepted / 2,
        "{accepted} accepted, {mutants_caught} mutants caught"
    );
}

#[test]
fn the_rules_of_owicki_and_gries_are_sound() {
    assert_sound(60, false);
}

#[test]
fn the_rules_of_rely_and_guarantee_are_sound() {
    assert_sound(30, true);
}

#[test]
fn an_atomic_region_does_what_its_statements_do_in_turn() {
    let mut composed = 0;
    for seed in 0..120 {
        let random = &mut Rng::with_seed(seed);
        let x = random.u32(..3);
        let y = random.u32(..2);
        let code = without_member(&unannotated(random, 1 + seed as u32 % 2));
        let outline = |code: &str| {
            project(&format!("{HEAD} {{| x = {x} /\\ y = {y} |}} {code} {{| FALSE |}} *)"), "")
        };
        let end = |project: &Project| {
            let report = check(project);
            assert_eq!(report.verdict, Verdict::Assertion, "{code}: {:?}", report.diagnostics);
            (report.trace.last().unwrap().state.clone(), report.trace.len())
        };
        let atomic = outline(&format!("atomic {code} end"));
        assert_eq!(end(&atomic), (end(&outline(&code)).0, 2), "seed {seed}: {code}");
        composed +=
            usize::from(interleave_api::translate(&atomic.spec).unwrap().contains("\\cdot"));
    }
    assert!((20..115).contains(&composed), "{composed}");
}
