//! Help for the first thing that most inspections lack.

use super::{Findings, Inquiry};
use crate::Diagnostic;
use crate::narrate::Narrator;

/// If the spec does not define the ranges that are asked for by default, says how to write them.
pub(super) fn advised(
    mut findings: Box<Findings>,
    narrator: &Narrator,
    inquiry: &Inquiry,
) -> Box<Findings> {
    let (name, Narrator { model, algorithm, .. }) = (Inquiry::default().ranges, narrator);
    let is_about_ranges =
        |found: &&mut Diagnostic| found.location.as_ref().is_some_and(|at| at.file == "ranges");
    if let Some(error) =
        findings.diagnostics.iter_mut().find(is_about_ranges).filter(|_| inquiry.ranges == name)
        && model.visible.iter().all(|defined| defined.name != name)
    {
        let range = |variable: &str| match algorithm {
            Some(algorithm) if variable == "pc" => {
                let labels = algorithm.labels.iter().map(|(label, _)| format!("\"{label}\", "));
                let labels = format!("{{{}\"Done\"}}", labels.collect::<String>());
                if algorithm.has_processes { format!("[ProcSet -> {labels}]") } else { labels }
            }
            _ => "...".into(),
        };
        let conjuncts = model
            .variables
            .iter()
            .map(|variable| format!(r"/\ {} \in {}", variable.name, range(&variable.name)));
        let definition = conjuncts
            .collect::<Vec<_>>()
            .join(&format!("\n{}", " ".repeat(name.len() + " == ".len())));
        error.message =
            format!("the spec has no `{name}`, to say which values each variable can have");
        error.help = Some(format!(
            "an argument is checked in all such states, reachable or not; put a set, such as `BOOLEAN` or \
             `[1..2 -> 0..3]`, for each `...` in\n`{name} == {definition}`"
        ));
        error.location = None;
    }
    findings
}
