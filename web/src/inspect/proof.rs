//! Shows what only a proof has: its status, what it rests on, and the help for an obligation that
//! was not proved.

use interleave_api::{Findings, Help, Severity, Status, Verdict};
use yew::prelude::*;

use crate::result::status::{banner, duration};
use crate::widgets::{Icon, pluralised, with_code_spans, with_commas};
use crate::workers::{InspectionResult, ProofStage};

pub(super) fn running(stage: ProofStage, result: Option<&InspectionResult>) -> Html {
    let mut fact = result.and_then(|result| proved_count(&result.findings));
    let activity = match stage {
        ProofStage::Listing => {
            // The result on show is still that of the run before.
            fact = None;
            "Listing the obligations…"
        }
        ProofStage::Downloading { received, total } => {
            fact = Some(format!("{} of {} MB", megabytes(received), megabytes(total)));
            "Fetching the solver, Z3…"
        }
        ProofStage::StartingSolver => "Starting the solver…",
        ProofStage::Solving => "Proving, with the constants left open…",
        ProofStage::Refuting => "Looking for counterexamples at small sizes…",
    };
    html! {
        <>
            { banner("running", html!(<span class="spinner" />), "Running".into(), activity, fact.as_slice()) }
            if let ProofStage::Downloading { received, total } = stage {
                <progress aria-label="Download of the solver" value={received.to_string()} max={total.to_string()} />
            }
        </>
    }
}

fn megabytes(bytes: u32) -> String {
    format!("{}.{}", bytes / 1_000_000, bytes / 100_000 % 10)
}

fn proved_count(Findings { obligations, .. }: &Findings) -> Option<String> {
    if obligations.is_empty() {
        return None;
    }
    let proved = obligations.iter().filter(|it| it.status == Status::Proved).count() as u64;
    let total = pluralised(obligations.len() as u64, "obligation");
    Some(format!("{} of {total} proved", with_commas(proved)))
}

/// Only a complete proof of the present text says "Proved for every size".
pub(super) fn finished(result: &InspectionResult, stale: bool) -> Html {
    let findings = &result.findings;
    let has_warning = findings.diagnostics.iter().any(|it| it.severity == Severity::Warning);
    let (tone, icon, title) = match findings.verdict {
        Verdict::Ok if stale => ("pass", Icon::Tick, "Proved"),
        Verdict::Ok if has_warning => ("pass", Icon::Tick, "Proved for every size, with a warning"),
        Verdict::Ok => ("pass", Icon::Tick, "Proved for every size"),
        Verdict::Refuted => ("fail", Icon::Cross, "The argument fails"),
        Verdict::Error | Verdict::Invalid => ("fail", Icon::Cross, "Cannot prove"),
        _ => ("incomplete", Icon::Partial, "No proof"),
    };
    let summary = match findings.verdict {
        Verdict::Ok if findings.assumptions.is_empty() => {
            "Each obligation is true, whatever values the constants have."
        }
        Verdict::Ok => "Each obligation is true for all constants that satisfy the assumptions.",
        _ => &findings.summary,
    };
    let mut facts = Vec::new();
    if let Some(count) = proved_count(findings) {
        facts = vec![count, duration(result.milliseconds)];
    }
    if stale {
        let title = format!("Before the last edit: {}", title.to_lowercase());
        return banner("stale", icon.view(), title, summary, &facts);
    }
    banner(tone, icon.view(), title.into(), summary, &facts)
}

/// Lists what the proof takes for granted.
pub(super) fn premises(Findings { assumptions, trusted, .. }: &Findings) -> Html {
    let list = |heading: &'static str, items: &[String]| {
        html! {
            if !items.is_empty() {
                <div>
                    <h3>{ heading }</h3>
                    <ul aria-label={heading}>for item in items { <li><code>{ item }</code></li> }</ul>
                </div>
            }
        }
    };
    html! {
        if !assumptions.is_empty() || !trusted.is_empty() {
            <section class="card premises">
                { list("Assumptions", assumptions) }
                { list("Trusted theorems", trusted) }
            </section>
        }
    }
}

pub(super) fn help(Help { holds_for, goal, cause, .. }: &Help) -> Html {
    html! {
        <dl class="proof-help">
            if let Some(cause) = cause {
                <dt>{ "Likely cause" }</dt>
                <dd>{ with_code_spans(cause) }</dd>
            }
            if !holds_for.is_empty() {
                <dt>{ "It holds for" }</dt>
                <dd class="sizes">for size in holds_for { <code>{ size }</code>{ " " } }</dd>
            }
            if let Some(goal) = goal {
                <dt>{ "The goal that is left" }</dt>
                <dd><pre class="excerpt">{ goal }</pre></dd>
            }
        </dl>
    }
}
