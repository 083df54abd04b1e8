//! Shows the verdict and its counts. Only a complete search of the present text gets the look of a
//! pass.

use interleave_api::{Progress, Report, Verdict};
use yew::prelude::*;

use crate::widgets::{Icon, pluralised, with_code_spans, with_commas};
use crate::workers::{Outcome, RunStatus};

pub(super) fn running(&RunStatus { progress, milliseconds, is_stopping }: &RunStatus) -> Html {
    let (activity, backlog) = match progress {
        Progress { liveness: true, .. } if is_stopping => {
            ("Checking liveness on the states found so far. Stop again to skip that.", None)
        }
        _ if is_stopping => ("Stopping…", None),
        Progress { liveness: true, .. } => ("Looking for behaviours that go wrong for ever…", None),
        Progress { walks: 1.., .. } => {
            ("Taking random walks…", Some(pluralised(progress.walks, "walk")))
        }
        _ => (
            "Exploring every interleaving…",
            Some(format!("{} to explore", pluralised(progress.queued, "state"))),
        ),
    };
    let mut facts =
        counts(progress.distinct, progress.generated, progress.depth, progress.walks > 0);
    facts.extend(backlog);
    facts.extend([format!("{} MB", progress.memory >> 20), duration(milliseconds)]);
    banner("running", html!(<span class="spinner" />), "Running".into(), activity, &facts)
}

pub(super) fn finished(
    Outcome { report, options, milliseconds, is_shared, .. }: &Outcome,
    stale: bool,
) -> Html {
    let (tone, icon, title) = match report.verdict {
        Verdict::Ok
            if report.distinct == 0
                && !report.checked.behaviour.is_empty()
                && options.simulation.is_none()
                && !is_shared =>
        {
            ("incomplete", Icon::Partial, "Nothing to search")
        }
        Verdict::Ok if checks_no_property(report) => {
            ("pass", Icon::Tick, "Passed, with no invariant or property to check")
        }
        Verdict::Ok if report.checked.constraints.is_empty() => ("pass", Icon::Tick, "Passed"),
        Verdict::Ok => ("pass", Icon::Tick, "Passed within the constraints"),
        Verdict::Assumption => ("fail", Icon::Cross, "False assumption"),
        Verdict::Deadlock => ("fail", Icon::Cross, "Deadlock"),
        Verdict::Invariant => ("fail", Icon::Cross, "Invariant violated"),
        Verdict::Property => ("fail", Icon::Cross, "Property violated"),
        Verdict::Assertion => ("fail", Icon::Cross, "Assertion failed"),
        Verdict::Error => ("fail", Icon::Cross, "Evaluation failed"),
        Verdict::Invalid => ("fail", Icon::Cross, "Cannot run"),
        _ => ("incomplete", Icon::Partial, "No verdict"),
    };
    let mut facts = Vec::new();
    let trace_length = pluralised(report.trace.len() as u64, "state");
    if *is_shared {
        if !report.trace.is_empty() {
            facts.push(format!("{trace_length} replayed against the spec"));
        }
        facts.push("not a full check".into());
    } else if report.verdict != Verdict::Invalid {
        facts =
            counts(report.distinct, report.generated, report.depth, options.simulation.is_some());
        if !report.trace.is_empty() {
            facts.push(format!("trace of {trace_length}"));
        }
        facts.push(duration(*milliseconds));
    }
    let title =
        if *is_shared { format!("Shared trace: {}", title.to_lowercase()) } else { title.into() };
    let (tone, title) =
        if stale { ("stale", format!("{title} before the last edit")) } else { (tone, title) };
    banner(tone, icon.view(), title, &report.summary, &facts)
}

/// Such a pass says little, so the notes on what could be checked are shown first.
pub(super) fn checks_no_property(Report { checked, .. }: &Report) -> bool {
    !checked.behaviour.is_empty()
        && [&checked.invariants, &checked.properties, &checked.constraints]
            .iter()
            .all(|names| names.is_empty())
}

pub(crate) fn banner(
    tone: &'static str,
    badge: Html,
    title: String,
    sentence: &str,
    facts: &[String],
) -> Html {
    html! {
        <div class={classes!("verdict", tone)}>
            <span class="badge">{ badge }</span>
            <h2>{ title }</h2>{ " " }
            <p class="summary">{ with_code_spans(sentence) }</p>{ " " }
            <p class="facts">
                for (index, fact) in facts.iter().enumerate() {
                    { (index > 0).then_some(" · ") }<span>{ fact }</span>
                }
            </p>
        </div>
    }
}

/// Walks keep no record of where they have been, so they cannot count distinct states.
fn counts(distinct: u64, generated: u64, depth: u32, is_simulation: bool) -> Vec<String> {
    let states = if is_simulation {
        pluralised(generated, "generated state")
    } else {
        pluralised(distinct, "distinct state")
    };
    vec![states, format!("depth {}", with_commas(depth.into()))]
}

pub(crate) fn duration(milliseconds: u64) -> String {
    match milliseconds {
        0..1000 => format!("{milliseconds} ms"),
        _ => format!("{}.{} s", milliseconds / 1000, milliseconds % 1000 / 100),
    }
}
