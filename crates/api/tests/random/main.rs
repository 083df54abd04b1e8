//! Differential testing: random small specs are checked both by Interleave and by a naive
//! reference.
//!
//! `SEEDS=5000..9000` picks other specs. `write_specs` saves some for a comparison with TLC.

#![allow(clippy::unwrap_used, clippy::panic)]

mod bfs;
mod generate;
mod operators;
mod reference;
mod spec;
mod value;

use std::ops::Range;

use interleave_api::{Check, Options, Project, Report, SourceFile, Verdict};
use interleave_eval::Optimisations;
use interleave_model::Input;
use interleave_search::{Search, Settings};

use crate::bfs::{Answer, answers};
use crate::generate::SpecKind;
use crate::reference::Limited;
use crate::spec::Spec;

/// This is well above what the reference explores, so that a wrong search ends.
const MAX_STATES: u64 = 20_000;

fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("SEEDS") else { return 0..60 };
    let (from, to) = range.split_once("..").unwrap();
    from.parse().unwrap()..to.parse().unwrap()
}

/// Checks the spec through an instance, where it must also refine itself.
fn check_instance(spec: &Spec) -> Report {
    let config = SourceFile::new("Outer.cfg", spec.config() + "PROPERTY Prop");
    let mut project = Project::new(
        SourceFile::new("Outer.tla", spec.instantiating("Outer", "Random")),
        Some(config),
    );
    project.modules.push(SourceFile::new("Random.tla", spec.module("Random")));
    let mut options = Options::default();
    options.max_states = Some(MAX_STATES);
    let mut check = Check::new(&project, &options);
    std::iter::repeat_with(|| check.run(100_000)).flatten().next().unwrap()
}

/// Searches with each optimisation off in turn, with all off, with all on, and with two threads.
fn answers_by_optimisation(spec: &Spec) -> Vec<Answer> {
    let text = spec.module("Random");
    let config = spec.config();
    let config = Some(("Random.cfg", config.as_str()));
    let input =
        Input { spec: ("Random.tla", &text), modules: Vec::new(), config, as_written: false };
    let model = interleave_model::load(&input).model.unwrap();
    let all = Optimisations::default();
    let runs = [
        (Optimisations { caches: false, ..all }, 1),
        (Optimisations { slots: false, ..all }, 1),
        (Optimisations { splitting: false, ..all }, 1),
        (Optimisations { calls: false, ..all }, 1),
        (Optimisations { caches: false, slots: false, splitting: false, calls: false }, 1),
        (all, 1),
        (all, 2),
    ];
    let run = |(tuning, threads)| {
        let (evaluator, plan) = interleave_eval::compile(&model, tuning, 0).unwrap();
        let max_states = MAX_STATES;
        let max_depth = u32::MAX;
        let max_bytes = u64::MAX;
        let checks_deadlock = spec.deadlock;
        let settings = Settings {
            max_states,
            max_depth,
            max_bytes,
            threads,
            checks_deadlock,
            walks: None,
            seed: 0,
        };
        let mut search = Search::new(evaluator, plan, settings);
        Answer::of_search(&std::iter::repeat_with(|| search.run(100_000)).flatten().next().unwrap())
    };
    runs.map(run).into()
}

/// Generates a spec for each seed. `judge` says what is wrong with its results, or fails if it
/// cannot tell.
fn for_all_seeds(kind: SpecKind, judge: impl Fn(&Spec) -> Limited<Option<String>>) {
    let mut judged = 0;
    let mut wrong = Vec::new();
    for seed in seeds() {
        let spec = generate::spec(seed, kind);
        let Ok(disagreement) = judge(&spec) else { continue };
        judged += 1;
        if let Some(disagreement) = disagreement {
            println!("seed {seed}: {disagreement}");
            wrong.push((seed, spec.module("Random") + &spec.config()));
        }
    }
    if let Some((seed, text)) = wrong.iter().min_by_key(|(_, text)| text.len()) {
        panic!("{} of {judged} specs disagree; the shortest is seed {seed}:\n{text}", wrong.len());
    }
    println!("{judged} specs agree");
    assert!(judged * 2 > seeds().count(), "only {judged} specs were small enough");
}

#[test]
fn every_optimisation_agrees_with_the_reference() {
    for_all_seeds(SpecKind::Safety, |spec| {
        let right = answers(spec)?;
        let report = check_instance(spec);
        let mut found = vec![Answer::of(&report)];
        if report.verdict != Verdict::Invalid {
            found.extend(answers_by_optimisation(spec));
        }
        let agree = found.iter().all(|answer| right.contains(answer));
        Ok((!agree).then(|| {
            format!("{found:?} are not all among {right:?}: {:?}", report.diagnostics.first())
        }))
    });
}

#[test]
fn no_optimisation_changes_a_temporal_verdict() {
    for_all_seeds(SpecKind::Temporal, |spec| {
        let reachable = answers(spec)?;
        let mut found = answers_by_optimisation(spec);
        found.push(Answer::of(&check_instance(spec)));
        let fails =
            |answer: &Answer| matches!(answer, Answer::Failure { verdict: Verdict::Property, .. });
        let agree =
            found.iter().all(fails) || found.iter().all(|answer| reachable.contains(answer));
        Ok((!agree).then(|| format!("{found:?} differ, or are not {reachable:?}")))
    });
}

/// Run this with `FOLDER=/some/where cargo test -p interleave-api --test random -- --ignored`.
#[test]
#[ignore = "writes files for a comparison with TLC"]
fn write_specs() {
    let folder = std::path::PathBuf::from(std::env::var("FOLDER").unwrap());
    std::fs::create_dir_all(&folder).unwrap();
    for seed in seeds() {
        let kind = [SpecKind::Safety, SpecKind::Temporal, SpecKind::Faulty][seed as usize % 3];
        let spec = generate::spec(seed, kind);
        if kind == SpecKind::Faulty || answers(&spec).is_ok() {
            let name = format!("Random{seed}");
            std::fs::write(folder.join(format!("{name}.tla")), spec.module(&name)).unwrap();
            std::fs::write(folder.join(format!("{name}.cfg")), spec.config()).unwrap();
        }
    }
}
