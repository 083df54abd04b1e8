//! Shows the verdict on an argument. Only a complete inspection of the present text gets the look
//! of a pass.

use interleave_api::{Severity, Topic, Verdict};
use yew::prelude::*;

use super::mark::Mark;
use super::{FindingsContext, InspectAction, proof};
use crate::result::status::{banner, duration};
use crate::widgets::{Icon, pluralised, with_commas};
use crate::workers::InspectionResult;

pub(super) fn view(context: Option<&FindingsContext>, running: bool, stale: bool) -> Html {
    let pending = context.map_or(&[][..], |context| &context.result.is_pending);
    if running {
        let decided = pending.iter().filter(|&&is_pending| !is_pending).count();
        let total = pending.len();
        let facts = (decided < total)
            .then(|| format!("{decided} of {} decided", pluralised(total as u64, "obligation")));
        return banner(
            "running",
            html!(<span class="spinner" />),
            "Running".into(),
            "Looking for a step that breaks the argument…",
            facts.as_slice(),
        );
    }
    let Some(FindingsContext { result, on_action, .. }) = context else {
        return Html::default();
    };
    html! {
        <>
            { if result.is_proof() { proof::finished(result, stale) } else { finished(result, stale) } }
            if let Some(index) = first_failure(result) {
                <button class="outlined first" onclick={on_action.reform(move |_| InspectAction::Select(Some(index)))}>
                    { "Show the first" }
                </button>
            }
        </>
    }
}

fn finished(result: &InspectionResult, stale: bool) -> Html {
    let InspectionResult { findings, milliseconds, .. } = result;
    let (style, icon, title) = match findings.verdict {
        Verdict::Ok if findings.diagnostics.iter().any(|it| it.severity == Severity::Warning) => {
            ("pass", Icon::Tick, "The argument holds, with a warning")
        }
        Verdict::Ok if !findings.proposed.is_empty() => {
            ("pass", Icon::Tick, "The argument holds with the suggested lemmas")
        }
        Verdict::Ok => ("pass", Icon::Tick, "The argument holds"),
        Verdict::Refuted => ("fail", Icon::Cross, "The argument fails"),
        Verdict::Error => ("fail", Icon::Cross, "Evaluation failed"),
        Verdict::Invalid => ("fail", Icon::Cross, "Cannot inspect"),
        _ => ("incomplete", Icon::Partial, "No verdict"),
    };
    let (style, title) = if stale {
        ("stale", format!("Before the last edit: {}", title.to_lowercase()))
    } else {
        (style, title.into())
    };
    let constants = findings.constants.iter().map(|(name, value)| format!("{name} = {value}"));
    let bounds = findings.bounds.iter().map(|(set, bound)| format!("{set}: {bound}"));
    let assumes_invariant =
        findings.obligations.iter().any(|it| !matches!(it.topic, Topic::Proof { .. }));
    let counts = [
        findings
            .states_in_ranges
            .map(|count| format!("{} in the ranges", pluralised(count, "state"))),
        (findings.states_in_invariant.filter(|_| assumes_invariant))
            .map(|count| format!("{} in the invariant", with_commas(count))),
    ];
    let time = (!findings.obligations.is_empty()).then(|| duration(*milliseconds));
    let facts: Vec<_> =
        constants.chain(bounds).chain(time).chain(counts.into_iter().flatten()).collect();
    banner(style, icon.view(), title, &findings.summary, &facts)
}

/// Returns the index of the first of the worst obligations. A step that has help goes before the
/// theorem that fails only because of it.
fn first_failure(result: &InspectionResult) -> Option<usize> {
    let obligations = &result.findings.obligations;
    let severity = |&index: &usize| (Mark::of(result, index), obligations[index].help.is_some());
    let worst = (0..obligations.len()).rev().max_by_key(severity)?;
    Mark::of(result, worst).is_failure().then_some(worst)
}
