//! Tests of the prover. Most are about soundness: what must not be proved.
#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

mod arguments;
#[path = "../common/mod.rs"]
mod common;
mod files;
mod mutants;
mod random_formulas;
mod random_temporal;

use std::ops::Range;

use interleave_api::{Project, SourceFile};
use libtest_mimic::{Arguments, Trial};

fn main() {
    let mut trials = files::trials();
    let tests =
        [arguments::TESTS, mutants::TESTS, random_formulas::TESTS, random_temporal::TESTS].concat();
    for (name, test) in tests {
        trials.push(Trial::test(name, move || {
            test();
            Ok(())
        }));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

type Test = (&'static str, fn());

fn project(body: &str, config: Option<&str>) -> Project {
    let text = format!(
        "---- MODULE M ----\nEXTENDS Integers, Sequences, FiniteSets, TLC, TLAPS\n{body}\n===="
    );
    Project::new(SourceFile::new("M.tla", text), config.map(|text| SourceFile::new("M.cfg", text)))
}

/// `SEEDS=1000..5000` picks other random cases than the default ones.
fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var("SEEDS") else { return default };
    let (start, end) = text.split_once("..").unwrap();
    start.parse().unwrap()..end.parse().unwrap()
}
