//! Runs the files under `tests/specs`, whose README says how a test states what it expects.

#![allow(clippy::unwrap_used, clippy::panic)]

use std::fs;
use std::path::{Path, PathBuf};

use interleave_api::{Check, Diagnostic, Options, Project, Report, Severity, SourceFile};
use libtest_mimic::{Arguments, Failed, Trial};

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/specs");
    let mut trials = Vec::new();
    let mut folders = vec![root.clone()];
    while let Some(folder) = folders.pop() {
        for path in entries(&folder) {
            if path.is_dir() {
                folders.push(path);
            } else if is_test(&path) {
                let name = path.strip_prefix(&root).unwrap().display().to_string();
                trials.push(Trial::test(name, move || run(&path)));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own == extension)
}

fn read(path: &Path) -> SourceFile {
    SourceFile::new(path.file_name().unwrap().to_string_lossy(), fs::read_to_string(path).unwrap())
}

fn is_test(path: &Path) -> bool {
    let stands_alone =
        || !path.with_extension("cfg").exists() && !notes(&read(path), "expect").is_empty();
    has_extension(path, "cfg") || has_extension(path, "tla") && stands_alone()
}

/// The text after each `\* key:`, with its line.
fn notes<'a>(file: &'a SourceFile, key: &str) -> Vec<(u32, &'a str)> {
    let mark = format!("\\* {key}: ");
    (1..)
        .zip(file.text.lines())
        .filter_map(|(number, line)| Some((number, line.split_once(&mark)?.1)))
        .collect()
}

fn run(path: &Path) -> Result<(), Failed> {
    let own = read(path);
    let stem = own.name.split('.').next().unwrap();
    let spec = read(&path.with_file_name(format!("{stem}.tla")));
    let mut project = Project::new(spec, has_extension(path, "cfg").then_some(own));
    let siblings = entries(path.parent().unwrap());
    project.modules =
        siblings.iter().filter(|path| has_extension(path, "tla")).map(|path| read(path)).collect();

    let mut options = Options::default();
    options.max_states = Some(1_000_000);
    let mut check = Check::new(&project, &options);
    check.set_clock(1_000);
    check.set_clock(1_060);
    let report = std::iter::repeat_with(|| check.run(100_000)).flatten().next().unwrap();

    let files: Vec<_> = project.config.iter().chain([&project.spec]).collect();
    let problems = [unmet(&files, &report), misplaced(&files, &report)].concat();
    if problems.is_empty() {
        return Ok(());
    }
    let diagnostics = report
        .diagnostics
        .iter()
        .map(|d| format!("  {:?}: {}", d.location.as_ref().map(|at| at.line), text(d)));
    Err(problems
        .into_iter()
        .chain([report.summary.clone()])
        .chain(diagnostics)
        .collect::<Vec<_>>()
        .join("\n")
        .into())
}

fn text(diagnostic: &Diagnostic) -> String {
    format!("{} | {}", diagnostic.message, diagnostic.help.as_deref().unwrap_or_default())
}

fn unmet(files: &[&SourceFile], report: &Report) -> Vec<String> {
    let all = |key| files.iter().flat_map(move |file| notes(file, key)).map(|(_, note)| note);
    let verdict = format!("{:?}", report.verdict).to_lowercase();
    let facts = [
        if report.invalid_config { format!("{verdict} configuration") } else { verdict },
        format!("distinct {}", report.distinct),
        format!("depth {}", report.depth),
        format!("trace {}", report.trace.len()),
        format!(
            "loop {}",
            report.loop_start.map_or("none".to_owned(), |index| (index + 1).to_string())
        ),
        format!("violated {}", report.violated.as_deref().unwrap_or("nothing")),
    ];
    let said: Vec<_> =
        report.diagnostics.iter().map(text).chain([report.summary.clone()]).collect();
    let last = report.trace.last().into_iter().flat_map(|step| &step.state);
    let last: Vec<_> = last.map(|(name, value)| format!("{name} = {value}")).collect();

    let mut unmet = Vec::new();
    let mut require = |wanted: &str, found: &[String], whole: bool| {
        if !found.iter().any(|found| if whole { found == wanted } else { found.contains(wanted) }) {
            unmet.push(format!("expected {wanted:?} among {found:?}"));
        }
    };
    all("expect")
        .next()
        .unwrap_or("a line `\\* expect: ...`")
        .split(", ")
        .for_each(|fact| require(fact, &facts, true));
    all("says").for_each(|words| require(words, &said, false));
    all("prints").for_each(|line| require(line, &report.output, true));
    all("ends").for_each(|value| require(value, &last, true));
    unmet
}

/// Each `\* error:` and `\* warning:` needs its diagnostic on that line, and invalid input has no other error.
fn misplaced(files: &[&SourceFile], report: &Report) -> Vec<String> {
    let mut problems = Vec::new();
    let mut unclaimed: Vec<_> = report.diagnostics.iter().collect();
    for file in files {
        for (key, severity) in [("error", Severity::Error), ("warning", Severity::Warning)] {
            for (line, words) in notes(file, key) {
                let is_here = |d: &Diagnostic| {
                    d.location.as_ref().is_some_and(|at| at.file == file.name && at.line == line)
                };
                match unclaimed
                    .iter()
                    .position(|d| d.severity == severity && is_here(d) && text(d).contains(words))
                {
                    Some(position) => drop(unclaimed.remove(position)),
                    None => {
                        problems.push(format!("{}:{line}: expected the {key} {words:?}", file.name))
                    }
                }
            }
        }
    }
    let explained = |d: &Diagnostic| {
        files.iter().flat_map(|file| notes(file, "says")).any(|(_, words)| text(d).contains(words))
    };
    if report.verdict == interleave_api::Verdict::Invalid {
        let unexpected =
            unclaimed.into_iter().filter(|d| d.severity == Severity::Error && !explained(d));
        problems.extend(unexpected.map(|d| format!("unexpected error: {}", d.message)));
    }
    problems
}
