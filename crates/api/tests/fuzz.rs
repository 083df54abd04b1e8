//! Damaged sources must give located errors, never a panic. The samples are the repository's own specs.
//!
//! `INTERLEAVE_FUZZ_SECONDS` makes each test go on for so long, with inputs that no run has had.
#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use fastrand::Rng;
use interleave_api::{
    Check, Inquiry, Inspection, Options, Project, SourceFile, diagnose, imports, names, parse,
    translate,
};

const QUICK_ROUNDS: u64 = 500;
const ODDITIES: &str = "(* *) \\* \" \\ ' ---- ==== {| |} || ; := == ( ) [ ] ]_ { } << >> /\\ \\/ ! @ : , . <1>2. 99999999999999999999 \
    é ∀ ≜ \u{feff} \u{0} \r \t \n --algorithm --outline LET IN INSTANCE MODULE RECURSIVE end od fi pc self \\*BEGIN";
const PHRASES: [&str; 3] =
    ["\n\\* BEGIN TRANSLATION\n", "\n\\* END TRANSLATION\n", "\n---- MODULE Inner ----\n"];

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] })
        .collect()
}

/// Each spec with its configuration, and the modules beside it that it names.
fn samples(is_wanted: fn(&Project) -> bool) -> Vec<Project> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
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
        .filter(|path| path.extension().is_some_and(|it| it == "tla"))
        .filter_map(project)
        .filter(is_wanted)
        .collect()
}

/// Words, runs of blanks, and single signs.
fn pieces(text: &str) -> Vec<&str> {
    let class = |character: char| {
        (character.is_alphanumeric() || character == '_', character.is_whitespace())
    };
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let is_sign = class(first) == (false, false);
        let length = if is_sign {
            first.len_utf8()
        } else {
            rest.find(|it| class(it) != class(first)).unwrap_or(rest.len())
        };
        pieces.push(&rest[..length]);
        rest = &rest[length..];
    }
    pieces
}

fn damaged(random: &mut Rng, text: &str, other: &str) -> String {
    let (mut own, other) = (pieces(text), pieces(other));
    let oddities: Vec<_> = ODDITIES.split(' ').chain(PHRASES).collect();
    for _ in 0..random.u32(1..4) {
        let mut span = |length: usize| {
            let (start, most) = (random.usize(..=length), [2, 6, 60][random.usize(..3)]);
            start..(start + random.usize(..most)).min(length)
        };
        let (here, there, elsewhere) = (span(own.len()), span(own.len()), span(other.len()));
        let new = match random.u32(..16) {
            0..3 => Vec::new(),
            3..8 => own[there].to_vec(),
            8..11 => other[elsewhere].to_vec(),
            11 => own[here.clone()].repeat(random.usize(2..300)),
            12 => {
                own.truncate(here.end);
                continue;
            }
            _ => vec![oddities[random.usize(..oddities.len())]],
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
    let (samples, start) = (samples(is_wanted), Instant::now());
    let time = std::env::var("INTERLEAVE_FUZZ_SECONDS")
        .ok()
        .map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let first = time.map_or(0, |_| SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs() << 24);
    let (seeds, mut failures, mut count) = (
        (first..)
            .take_while(|&seed| time.map_or(seed < QUICK_ROUNDS, |time| start.elapsed() < time)),
        Vec::new(),
        0,
    );
    for seed in seeds {
        let random = &mut Rng::with_seed(seed);
        let [mut project, mut other] =
            [(); 2].map(|()| samples[random.usize(..samples.len())].clone());
        *part(&mut project) = damaged(random, part(&mut project), part(&mut other));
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
