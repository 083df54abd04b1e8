//! Runs the modules under `tests/proofs`, whose README says how they state what they expect.

use interleave_api::{Findings, Inquiry, Obligation, Project, SourceFile, Status, Topic};
use libtest_mimic::{Failed, Trial};

use crate::common::solver::prove;
use crate::common::{entries, has_extension, read, repository};

const MARKS: [(&str, &[Status]); 4] = [
    ("proved", &[Status::Proved]),
    ("unknown", &[Status::Unknown]),
    ("refuted", &[Status::Refuted]),
    ("unproved", &[Status::Unknown, Status::Refuted]),
];

pub(crate) fn trials() -> Vec<Trial> {
    let paths = entries(&repository().join("tests/proofs"));
    let modules: Vec<_> =
        paths.iter().filter(|it| has_extension(it, "tla")).map(|it| read(it)).collect();
    let mut trials = Vec::new();
    for spec in modules.iter().filter(|it| it.text.lines().any(|line| mark(line).is_some())) {
        let mut project = Project::new(spec.clone(), None);
        project.modules = modules.iter().filter(|it| it.name != spec.name).cloned().collect();
        trials.push(Trial::test(&spec.name, move || run(&project)));
    }
    trials
}

/// Reads a line's mark as the statuses that it allows and a text that must be said.
fn mark(line: &str) -> Option<(&'static [Status], &str)> {
    let (_, comment) = line.rsplit_once("\\* ")?;
    let (word, text) = comment.split_once(": ").unwrap_or((comment, ""));
    MARKS.iter().find(|(name, _)| *name == word).map(|(_, statuses)| (*statuses, text))
}

fn run(project: &Project) -> Result<(), Failed> {
    let findings = prove(project, &Inquiry::default());
    let mut problems = unmet_marks(&project.spec, &findings);
    let messages = findings.diagnostics.iter().map(|it| &it.message);
    let said: Vec<_> = messages.chain(&findings.assumptions).chain(&findings.trusted).collect();
    for text in project.spec.text.lines().filter_map(|line| line.strip_prefix("\\* says: ")) {
        if !said.iter().any(|it| it.contains(text)) {
            problems.push(format!("nothing says `{text}`"));
        }
    }
    if problems.is_empty() {
        Ok(())
    } else {
        Err(format!("{}\n{said:#?}", problems.join("\n")).into())
    }
}

fn unmet_marks(spec: &SourceFile, findings: &Findings) -> Vec<String> {
    let mut problems = Vec::new();
    for (line, number) in spec.text.lines().zip(1..) {
        let is_here = |it: &&Obligation| it.location.as_ref().is_some_and(|at| at.line == number);
        match (mark(line), findings.obligations.iter().find(is_here)) {
            (Some((statuses, text)), Some(found)) => {
                let said = format!("{:?} {:?}", found.remark, found.help).replace("\\\\", "\\");
                if !statuses.contains(&found.status) || !said.contains(text) {
                    problems.push(format!("line {number} is {:?}: {said}", found.status));
                }
            }
            (Some(_), None) => problems.push(format!("line {number} has no obligation")),
            (None, Some(Obligation { topic: Topic::Proof { depth: 0 }, .. })) => {
                problems.push(format!("line {number} has no mark"));
            }
            (None, _) => {}
        }
    }
    problems
}
