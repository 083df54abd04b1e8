//! Mutation tests on the gallery's arguments: what an edit has broken must not be proved.

use std::collections::BTreeMap;
use std::ops::Range;

use interleave_api::{Inquiry, Inspection, Obligation, Project, Prover, Status, Verdict};

use crate::Test;
use crate::common::examples::{entry, project, with_constants};
use crate::common::solver::{Solver, prove};

pub(crate) const TESTS: &[Test] = &[
    ("petersons_proof_needs_each_of_its_parts", petersons_proof_needs_each_of_its_parts),
    ("mutants_of_the_semaphore", || mutants_are_sound("proof-semaphore", SIZES_OF_N)),
    ("mutants_of_the_ticket_lock", || mutants_are_sound("proof-ticket", SIZES_OF_N)),
    ("mutants_of_the_sum", || mutants_are_sound("proof-increment", SIZES_OF_N)),
    ("mutants_of_the_search", || mutants_are_sound("proof-find-least", SIZES_OF_SEARCH)),
];

/// A size gives values to constants.
type Size = &'static [(&'static str, &'static str)];

const SIZES_OF_N: &[Size] = &[&[("N", "0")], &[("N", "1")], &[("N", "2")]];
const SIZES_OF_SEARCH: &[Size] = &[
    &[("N", "1"), ("M", "0"), ("Hits", "{}")],
    &[("N", "1"), ("M", "2"), ("Hits", "{0, 1}")],
    &[("N", "2"), ("M", "1"), ("Hits", "{0}")],
];

/// A mutant has one of these tokens in place of the other.
const REPLACEMENTS: [(&str, &str); 12] = [
    ("/\\", "\\/"),
    ("\\/", "/\\"),
    ("=>", "/\\"),
    ("=", "#"),
    ("#", "="),
    ("<", "<="),
    ("<=", "<"),
    ("+", "-"),
    ("0", "1"),
    ("1", "0"),
    ("TRUE", "FALSE"),
    ("FALSE", "TRUE"),
];

/// Each entry gives about this many mutants, spread evenly over its outline.
const MUTANTS: usize = 6;

/// A false obligation uses up all the time that it is given, and a wrong axiom needs little.
const TIMEOUT_MS: u32 = 150;

fn gallery_project(name: &str) -> Project {
    let entry = entry(name);
    project(name, &entry, &entry.sizes[0])
}

fn petersons_proof_needs_each_of_its_parts() {
    let whole = gallery_project("proof-peterson");
    // The edit replaces the text from the first marker up to the second, and drops a citation.
    let unproved_after = |from: &str, to: &str, replacement: &str, citation: &str| {
        let mut edited = whole.clone();
        let text = &mut edited.spec.text;
        text.replace_range(text.find(from).unwrap()..text.rfind(to).unwrap(), replacement);
        *text = text.replace(citation, "");
        let findings = prove(&edited, &Inquiry::default());
        assert_eq!(findings.verdict, Verdict::Incomplete, "{:#?}", findings.diagnostics);
        let unproved = findings.obligations.into_iter().filter(|it| it.status != Status::Proved);
        unproved.filter(|it| it.is_leaf).count()
    };
    assert_eq!(unproved_after("<3>3. CASE", "<3>4. CASE", "", "<3>3,"), 1);
    assert_eq!(unproved_after("<1>2.", "<1>3.", "", "<1>2,"), 1);
    assert_eq!(unproved_after("<1>1.", "\n====", "OBVIOUS", ""), 1);
}

fn mutants_are_sound(name: &str, sizes: &[Size]) {
    let original = gallery_project(name);
    let mut inquiry = Inquiry::default();
    inquiry.outline = true;
    inquiry.max_number = 2;
    let mut solver = Solver::new(TIMEOUT_MS);
    let mut refuted_count = 0;
    let mut proved_count = 0;
    let edits = edits_of_outline(&original.spec.text);
    let stride = if std::env::var_os("ALL_MUTANTS").is_some() { 1 } else { edits.len() / MUTANTS };
    for (token, replacement) in edits.into_iter().step_by(stride.max(1)) {
        let mut mutant = original.clone();
        mutant.spec.text.replace_range(token, replacement);
        // Mixing `/\` and `\/` without brackets is a syntax error.
        let Ok(mut prover) = Prover::new(&mutant, &inquiry) else { continue };
        solver.serve(&mut prover);
        let outcomes = prover.findings().obligations;
        proved_count += outcomes.iter().filter(|it| it.status == Status::Proved).count();
        for &size in sizes {
            for refuted in refuted_at(size, &mutant, &inquiry) {
                let is_same = |it: &&Obligation| {
                    (&it.name, &it.topic, &it.location, &it.cause)
                        == (&refuted.name, &refuted.topic, &refuted.location, &refuted.cause)
                };
                let Some(outcome) = outcomes.iter().find(is_same) else {
                    // Inspection alone has this obligation, about runs that leave the ranges.
                    assert!(outcomes.iter().any(|it| it.status != Status::Proved));
                    continue;
                };
                refuted_count += 1;
                let text = &mutant.spec.text;
                assert_ne!(outcome.status, Status::Proved, "{} at {size:?}\n{text}", outcome.name);
            }
        }
    }
    assert!(refuted_count > 0 && proved_count > 0, "the mutants test nothing");
}

/// Lists the tokens of the outline that can be replaced, each with its replacement.
fn edits_of_outline(text: &str) -> Vec<(Range<usize>, &'static str)> {
    let mut start = text.find("(* --outline").unwrap();
    let end = start + text[start..].find("*)").unwrap();
    let mut edits = Vec::new();
    for word in text[start..end].split([' ', '\n', ';', '(', ')', ']']) {
        if let Some(&(_, replacement)) = REPLACEMENTS.iter().find(|(token, _)| *token == word) {
            edits.push((start..start + word.len(), replacement));
        }
        start += word.len() + 1;
    }
    edits
}

fn refuted_at(size: Size, project: &Project, inquiry: &Inquiry) -> Vec<Obligation> {
    let constants: BTreeMap<_, _> =
        size.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    let mut sized = project.clone();
    let config = sized.config.as_mut().unwrap();
    config.text = with_constants(&config.text, &constants);
    let mut inspection = Inspection::new(&sized, inquiry).unwrap();
    for index in 0..inspection.obligations().len() {
        inspection.decide(index);
    }
    let mut obligations = inspection.findings().obligations;
    obligations.retain(|it| it.status == Status::Refuted);
    obligations
}
