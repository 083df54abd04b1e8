//! Damaged sources must give located errors, never a panic. The samples are the repository's own
//! specs.
//!
//! `INTERLEAVE_FUZZ_SECONDS` makes each test go on for so long, with inputs that no run has had.
#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

mod common;

use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use fastrand::Rng;
use interleave_api::{
    Check, Inquiry, Inspection, Options, Project, SourceFile, diagnose, imports, names, parse,
    translate,
};

use crate::common::{files_under, has_extension, repository};

const QUICK_ROUNDS: u64 = 500;
const ODD_TOKENS: &str = "(* *) \\* \" \\ ' ---- ==== {| |} || ; := == ( ) [ ] ]_ { } << >> /\\ \\/ ! @ : , . <1>2. 99999999999999999999 \
    é ∀ ≜ \u{feff} \u{0} \r \t \n --algorithm --outline LET IN INSTANCE MODULE RECURSIVE end od fi pc self \\*BEGIN";
const ODD_LINES: [&str; 3] =
    ["\n\\* BEGIN TRANSLATION\n", "\n\\* END TRANSLATION\n", "\n---- MODULE Inner ----\n"];

/// Returns each spec with its configuration, and the modules beside it that it names.
fn samples(is_wanted: fn(&Project) -> bool) -> Vec<Project> {
    let root = repository();
    let read = |path: &Path| {
        Some(SourceFile::new(path.file_name()?.to_str()?, std::fs::read_to_string(path).ok()?))
    };
    let paths = ["static/examples", "tests", "crates/pluscal/tests", "crates/syntax/tests"]
        .map(|it| files_under(&root.join(it)));
    let project = |path: &PathBuf| {
        let mut project = Project::new(read(path)?, read(&path.with_extension("cfg")));
        project.modules = imports(&project.spec)
            .iter()
            .filter_map(|name| read(&path.with_file_name(format!("{name}.tla"))))
            .collect();
        Some(project)
    };
    paths
        .iter()
        .flatten()
        .filter(|path| has_extension(path, "tla"))
        .filter_map(project)
        .filter(is_wanted)
        .collect()
}

/// Splits the text into words, runs of blanks, and single signs.
fn tokens(text: &str) -> Vec<&str> {
    let class = |character: char| {
        (character.is_alphanumeric() || character == '_', character.is_whitespace())
    };
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let is_sign = class(first) == (false, false);
        let length = if is_sign {
            first.len_utf8()
        } else {
            rest.find(|it| class(it) != class(first)).unwrap_or(rest.len())
        };
        tokens.push(&rest[..length]);
        rest = &rest[length..];
    }
    tokens
}

fn mutate(random: &mut Rng, text: &str, other: &str) -> String {
    let mut own = tokens(text);
    let other = tokens(other);
    let odd_tokens: Vec<_> = ODD_TOKENS.split(' ').chain(ODD_LINES).collect();
    for _ in 0..random.u32(1..4) {
        let mut span = |length: usize| {
            let start = random.usize(..=length);
            let most = [2, 6, 60][random.usize(..3)];
            start..(start + random.usize(..most)).min(length)
        };
        let here = span(own.len());
        let there = span(own.len());
        let elsewhere = span(other.len());
        let new = match random.u32(..16) {
            0..3 => Vec::new(),
            3..8 => own[there].to_vec(),
            8..11 => other[elsewhere].to_vec(),
            11 => own[here.clone()].repeat(random.usize(2..300)),
            12 => {
                own.truncate(here.end);
                continue;
            }
            _ => vec![odd_tokens[random.usize(..odd_tokens.len())]],
        };
        own.splice(here, new);
    }
    own.concat()
}

fn read_in_every_way(project: &Project) {
    let files = || [&project.spec].into_iter().chain(&project.modules).chain(&project.config);
    let found = diagnose(project);
    for at in found.iter().chain(&parse(&project.spec)).flat_map(|diagnostic| &diagnostic.location)
    {
        let is_within = |file: &SourceFile| {
            file.name == at.file && file.text.get(at.start as usize..at.end as usize).is_some()
        };
        assert!(files().any(is_within), "{at:?} is no place in its file");
    }
    names(project);
    if let Ok(text) = translate(&project.spec) {
        parse(&SourceFile::new(&project.spec.name, text));
    }
    // Compiling evaluates only what ends soon.
    Check::new(project, &Options::default());
    if project.spec.text.contains("--outline") {
        Inspection::new(project, &Inquiry::default()).ok();
    }
}

fn fuzz(name: &str, is_wanted: fn(&Project) -> bool, part: fn(&mut Project) -> &mut String) {
    let samples = samples(is_wanted);
    let start = Instant::now();
    let time = std::env::var("INTERLEAVE_FUZZ_SECONDS")
        .ok()
        .map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let first = time.map_or(0, |_| SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs() << 24);
    let seeds = (first..)
        .take_while(|&seed| time.map_or(seed < QUICK_ROUNDS, |time| start.elapsed() < time));
    let mut failures = Vec::new();
    let mut count = 0;
    for seed in seeds {
        let random = &mut Rng::with_seed(seed);
        let [mut project, mut other] =
            [(); 2].map(|()| samples[random.usize(..samples.len())].clone());
        *part(&mut project) = mutate(random, part(&mut project), part(&mut other));
        project.as_written = random.u32(..20) == 0;
        // A stack overflow or an endless loop leaves no message, only this file.
        let latest = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("fuzz-{name}.json"));
        std::fs::write(&latest, serde_json::to_string(&project).unwrap()).unwrap();
        if catch_unwind(|| read_in_every_way(&project)).is_err() {
            failures.push(latest.with_extension(format!("{seed}.json")));
            std::fs::copy(&latest, failures.last().unwrap()).unwrap();
        }
        count += 1;
    }
    println!("{name}: {count} inputs from {} samples", samples.len());
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn tla() {
    fuzz(
        "tla",
        |it| !it.spec.text.contains("algorithm") && !it.spec.text.contains("--outline"),
        |it| &mut it.spec.text,
    );
}

#[test]
fn pluscal() {
    fuzz("pluscal", |it| it.spec.text.contains("algorithm"), |it| &mut it.spec.text);
}

#[test]
fn outlines() {
    fuzz("outlines", |it| it.spec.text.contains("--outline"), |it| &mut it.spec.text);
}

#[test]
fn configurations() {
    fuzz("configurations", |it| it.config.is_some(), |it| &mut it.config.as_mut().unwrap().text);
}
