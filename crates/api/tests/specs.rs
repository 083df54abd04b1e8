//! Runs the files under `tests/specs`, whose README says how a test states what it expects.

#![allow(clippy::unwrap_used, clippy::panic)]

mod common;

use interleave_api::{Check, Diagnostic, Options, Report, Severity, SourceFile};
use libtest_mimic::{Arguments, Failed, Trial};

use crate::common::run_to_end;
use crate::common::spec_files::{SpecTest, annotations};

fn main() {
    let trial = |test: SpecTest| Trial::test(test.name.clone(), move || run(&test));
    let trials = SpecTest::all().into_iter().map(trial).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn run(test: &SpecTest) -> Result<(), Failed> {
    let project = test.project();
    let mut options = Options::default();
    options.max_states = Some(1_000_000);
    let mut check = Check::new(&project, &options);
    check.set_clock(1_000);
    check.set_clock(1_060);
    let (report, _) = run_to_end(&mut check, 100_000);

    let files: Vec<_> = project.config.iter().chain([&project.spec]).collect();
    let mut problems =
        [unmet_expectations(&files, &report), misplaced_diagnostics(&files, &report)].concat();
    if problems.is_empty() {
        return Ok(());
    }
    problems.push(report.summary.clone());
    for diagnostic in &report.diagnostics {
        let line = diagnostic.location.as_ref().map(|at| at.line);
        problems.push(format!("  {line:?}: {}", text(diagnostic)));
    }
    Err(problems.join("\n").into())
}

fn text(diagnostic: &Diagnostic) -> String {
    format!("{} | {}", diagnostic.message, diagnostic.help.as_deref().unwrap_or_default())
}

fn unmet_expectations(files: &[&SourceFile], report: &Report) -> Vec<String> {
    let all = |key| files.iter().flat_map(move |file| annotations(file, key)).map(|(_, note)| note);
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
    let messages: Vec<_> =
        report.diagnostics.iter().map(text).chain([report.summary.clone()]).collect();
    let last = report.trace.last().into_iter().flat_map(|step| &step.state);
    let last: Vec<_> = last.map(|(name, value)| format!("{name} = {value}")).collect();

    let mut unmet = Vec::new();
    let mut require = |wanted: &str, found: &[String], whole: bool| {
        if !found.iter().any(|found| if whole { found == wanted } else { found.contains(wanted) }) {
            unmet.push(format!("expected {wanted:?} among {found:?}"));
        }
    };
    for fact in all("expect").next().unwrap_or("a line `\\* expect: ...`").split(", ") {
        require(fact, &facts, true);
    }
    for words in all("says") {
        require(words, &messages, false);
    }
    for line in all("prints") {
        require(line, &report.output, true);
    }
    for value in all("ends") {
        require(value, &last, true);
    }
    unmet
}

/// Each `\* error:` and `\* warning:` needs its diagnostic on that line, and invalid input has no
/// other error.
fn misplaced_diagnostics(files: &[&SourceFile], report: &Report) -> Vec<String> {
    let mut problems = Vec::new();
    let mut unmatched: Vec<_> = report.diagnostics.iter().collect();
    for file in files {
        for (key, severity) in [("error", Severity::Error), ("warning", Severity::Warning)] {
            for (line, words) in annotations(file, key) {
                let is_here = |d: &Diagnostic| {
                    d.location.as_ref().is_some_and(|at| at.file == file.name && at.line == line)
                };
                match unmatched
                    .iter()
                    .position(|d| d.severity == severity && is_here(d) && text(d).contains(words))
                {
                    Some(position) => drop(unmatched.remove(position)),
                    None => {
                        problems.push(format!("{}:{line}: expected the {key} {words:?}", file.name))
                    }
                }
            }
        }
    }
    let explained = |d: &Diagnostic| {
        files
            .iter()
            .flat_map(|file| annotations(file, "says"))
            .any(|(_, words)| text(d).contains(words))
    };
    if report.verdict == interleave_api::Verdict::Invalid {
        let unexpected =
            unmatched.into_iter().filter(|d| d.severity == Severity::Error && !explained(d));
        problems.extend(unexpected.map(|d| format!("unexpected error: {}", d.message)));
    }
    problems
}
