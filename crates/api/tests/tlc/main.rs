//! Compares Interleave with the answers that TLC gave for the repository's own models.
//!
//! The answers are in `tests/tlc-answers.jsonl`, so the comparison needs no Java. `record` writes
//! that file.
#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

#[path = "../common/mod.rs"]
mod common;
mod record;

use std::collections::BTreeMap;
use std::path::PathBuf;

use interleave_api::{Options, Project, Report, Verdict};
use serde::{Deserialize, Serialize};

use crate::common::spec_files::SpecTest;
use crate::common::{examples, read, repository};

/// On these models Interleave differs from TLC 2.15 on purpose, for the reason given.
/// `docs/language.md` and `docs/pluscal.md` describe each difference.
const DIFFERENCES: &[(&str, &str)] = &[
    ("specs/evaluation/AlwaysInSpecification.blocked.cfg", IGNORES_ALWAYS),
    ("specs/evaluation/AlwaysInSpecification.states.cfg", IGNORES_ALWAYS),
    ("specs/evaluation/RandomConstants.cfg", DRAWS_AGAIN),
    ("specs/evaluation/RandomLet.Forms.cfg", DRAWS_AGAIN),
    ("specs/evaluation/RandomLet.Late.cfg", DRAWS_AGAIN),
    ("specs/evaluation/RandomLet.Passed.cfg", DRAWS_AGAIN),
    ("specs/evaluation/RandomLet.Split.cfg", DRAWS_AGAIN),
    ("specs/pluscal/TailCallInMutualRecursion.tla", LOSES_PARAMETERS),
    ("specs/pluscal/TailCallInRecursion.tla", LOSES_PARAMETERS),
];
const IGNORES_ALWAYS: &str = "TLC does not limit the states by a conjunct `[]P` of the spec";
const DRAWS_AGAIN: &str = "TLC draws the random value of a definition again at each use";
const LOSES_PARAMETERS: &str = "pcal.trans does not restore the parameters at a tail call";

/// A count is present only where it does not depend on the order of the search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Answer {
    model: String,
    verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    distinct: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    depth: Option<u32>,
    /// This is the number of states in a shortest trace.
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<usize>,
}

impl Answer {
    /// Returns Interleave's answer, with the same counts as this one has.
    fn of_interleave(&self, report: &Report) -> Answer {
        Answer {
            model: self.model.clone(),
            verdict: report.verdict,
            distinct: self.distinct.and(Some(report.distinct)),
            depth: self.depth.and(Some(report.depth)),
            trace: self.trace.and(Some(report.trace.len())),
        }
    }
}

fn answers_path() -> PathBuf {
    repository().join("tests/tlc-answers.jsonl")
}

fn recorded_answers() -> Vec<Answer> {
    read(&answers_path()).text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Returns the spec tests, and the first size of each example in the gallery, by name.
fn models() -> BTreeMap<String, Project> {
    let mut models = BTreeMap::new();
    for test in SpecTest::all() {
        models.insert(format!("specs/{}", test.name), test.project());
    }
    for name in examples::folders() {
        let entry = examples::entry(&name);
        let project = examples::project(&name, &entry, &entry.sizes[0]);
        models.insert(format!("examples/{name}"), project);
    }
    models
}

/// A model with more states is left out, so that recording and comparing stay quick.
fn check_small(project: &Project) -> Report {
    let mut options = Options::default();
    options.max_states = Some(30_000);
    common::check(project, &options)
}

#[test]
fn interleave_gives_the_answers_of_tlc() {
    let models = models();
    let answers = recorded_answers();
    let mut problems = Vec::new();
    for tlc in &answers {
        let Some(project) = models.get(&tlc.model) else {
            problems.push(format!("{} is recorded, but there is no such model", tlc.model));
            continue;
        };
        let own = tlc.of_interleave(&check_small(project));
        match DIFFERENCES.iter().find(|(model, _)| *model == tlc.model) {
            None if own != *tlc => problems.push(format!("TLC: {tlc:?}\nown: {own:?}")),
            Some((model, reason)) if own == *tlc => {
                problems.push(format!("{model} should differ from TLC: {reason}"));
            }
            _ => {}
        }
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));
    assert!(answers.len() >= 80, "only {} answers are recorded", answers.len());
}
