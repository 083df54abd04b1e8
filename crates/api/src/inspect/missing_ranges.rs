//! Most first inspections fail for lack of a type invariant, so that error says how to write one.

use interleave_model::Algorithm;

use super::{Findings, Inquiry};
use crate::Diagnostic;
use crate::reporter::Reporter;

/// Rewords the error if the spec does not define the ranges that are asked for by default.
pub(super) fn explain(findings: &mut Findings, reporter: &Reporter, inquiry: &Inquiry) {
    let name = Inquiry::default().ranges;
    let Reporter { model, algorithm, .. } = reporter;
    if inquiry.ranges != name || model.visible.iter().any(|defined| defined.name == name) {
        return;
    }
    let is_about_ranges =
        |found: &&mut Diagnostic| found.location.as_ref().is_some_and(|at| at.file == "ranges");
    let Some(error) = findings.diagnostics.iter_mut().find(is_about_ranges) else { return };
    let conjunct = |name: &str| match algorithm {
        Some(algorithm) if name == "pc" => format!(r"/\ pc \in {}", range_of_pc(algorithm)),
        _ => format!(r"/\ {name} \in ..."),
    };
    let conjuncts: Vec<_> = model.variables.iter().map(|it| conjunct(&it.name)).collect();
    let definition = conjuncts.join(&format!("\n{}", " ".repeat(name.len() + " == ".len())));
    error.message = format!("the spec has no `{name}`, to say which values each variable can have");
    error.help = Some(format!(
        "an argument is checked in all such states, reachable or not; put a set, such as `BOOLEAN` \
         or `[1..2 -> 0..3]`, for each `...` in\n`{name} == {definition}`"
    ));
    error.location = None;
}

fn range_of_pc(algorithm: &Algorithm) -> String {
    let labels: String =
        algorithm.labels.iter().map(|(label, _)| format!("\"{label}\", ")).collect();
    let labels = format!("{{{labels}\"Done\"}}");
    if algorithm.has_processes { format!("[ProcSet -> {labels}]") } else { labels }
}
