//! Explains why a formula has its value in the present state, and why no action can be taken.

use interleave_api::{Location, Reason, Verdict};
use interleave_worker::{QueryResult, Question};
use yew::prelude::*;

use super::expression_input::ExpressionInput;
use super::{ToolContext, use_answer};
use crate::trace::value;
use crate::widgets::link;

const MAX_CHARACTERS: usize = 240;

#[component]
pub(super) fn Why(context: &ToolContext) -> Html {
    let report = &context.behaviour.origin.report;
    let index = context.index;
    let chosen = use_state(|| None::<String>);
    let violated = context
        .frame_cache
        .get(index)
        .and_then(|frame| frame.violated.first())
        .or(report.violated.as_ref());
    let is_temporal = report.loop_start.is_some() && violated == report.violated.as_ref();
    let is_deadlock = report.verdict == Verdict::Deadlock;
    let default_formula = violated.filter(|_| !is_temporal).or(report
        .checked
        .invariants
        .first()
        .filter(|_| violated.is_none()));
    let formula = chosen.as_ref().or(default_formula.filter(|_| !is_deadlock)).cloned();

    let reason = use_answer(
        &context.explorer,
        formula.clone().map(|formula| context.query_here(Question::Why { formula })),
    );
    let choices = use_answer(
        &context.explorer,
        (is_deadlock || is_temporal).then(|| context.query_here(Question::Choices)),
    );
    let is_truth =
        |reason: &Reason| reason.value.as_deref().is_none_or(|it| it == "TRUE" || it == "FALSE");
    let is_value =
        matches!(reason.current(), Some(QueryResult::Reason(reason)) if !is_truth(reason));
    let evaluation = formula
        .clone()
        .filter(|_| is_value)
        .map(|expression| Question::Evaluate { first: index, expression });
    let whole =
        use_answer(&context.explorer, evaluation.map(|question| context.query_here(question)));

    let choose = Callback::from(move |formula| chosen.set(Some(formula)));
    let invariant = |name: &String| {
        let onclick = choose.reform({
            let name = name.clone();
            move |_| name.clone()
        });
        html! {
            <button aria-pressed={(formula.as_ref() == Some(name)).to_string()} {onclick}>{ name }</button>
        }
    };
    let stuck = context.show(&choices, |found| {
        let QueryResult::Choices(choices) = found else { return Html::default() };
        let mut enabled: Vec<_> = choices.steps.iter().map(|step| &step.action).collect();
        enabled.dedup();
        html! {
            <>
                <p class="lead">
                    if enabled.is_empty() {
                        { format!("In state {}, every action fails a guard.", index + 1) }
                    } else {
                        { format!("In state {}, these can be taken:", index + 1) }
                        for action in enabled { { " " }<code class="action">{ action }</code> }
                    }
                </p>
                { context.guards(&choices.blocked) }
            </>
        }
    });
    html! {
        <>
            if let Some(name) = violated.filter(|_| is_temporal) {
                <p class="lead">
                    <code>{ name }</code>
                    { " is false of the whole behaviour, not of one state. " }
                    { "Go round the loop, and see what never happens." }
                </p>
            }
            { stuck }
            { context.show(&reason, |found| match found {
                QueryResult::Reason(reason) => reasons(reason, &context.on_jump),
                _ => Html::default(),
            }) }
            if let Some(QueryResult::Values(values)) = whole.current() && let Some(Ok(datum)) = values.first() {
                <div class="evaluated">{ value(datum, None) }</div>
            }
            <ExpressionInput label="Any expression, in this state" button_label="Evaluate" on_enter={choose.clone()} />
            if report.checked.invariants.iter().any(|name| formula.as_ref() != Some(name)) {
                <div class="chips" role="group" aria-label="Invariants">
                    { for report.checked.invariants.iter().map(invariant) }
                </div>
            }
        </>
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

pub(crate) fn reasons(reason: &Reason, on_jump: &Callback<Location>) -> Html {
    html! { <ul class="reasons">{ branch(reason, None, true, on_jump) }</ul> }
}

/// Draws a node of the explanation. The tree is unfolded along the parts that decide the value.
fn branch(
    reason: &Reason,
    above: Option<&Location>,
    is_cause: bool,
    on_jump: &Callback<Location>,
) -> Html {
    let witnesses: Vec<_> =
        reason.witnesses.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let class_name = match reason.value.as_deref() {
        Some("TRUE") => "true",
        Some("FALSE") => "false",
        _ => "other",
    };
    let line = html! {
        <span class="claim">
            if !witnesses.is_empty() {
                <span class="witness">{ "with " }<code>{ witnesses.join(", ") }</code></span>
            }
            <code class="formula">{ shortened(&reason.text) }</code>
            <code class={classes!("worth", class_name)}>{ reason.value.as_deref().unwrap_or("has no value") }</code>
        </span>
    };
    // A formula that was typed into a field has no line to go to.
    let at = reason.location.as_ref().filter(|at| at.file.ends_with(".tla"));
    let is_elsewhere =
        |at: &&Location| above.is_none_or(|above| (&above.file, above.line) != (&at.file, at.line));
    let place =
        at.filter(is_elsewhere).map(|at| link(format!("line {}", at.line), Some(at), on_jump));
    html! {
        <li class={is_cause.then_some("cause")}>
            if reason.parts.is_empty() {
                { line }
            } else {
                <details open={is_cause}>
                    <summary>{ line }</summary>
                    <ul>
                        for part in &reason.parts { { branch(part, at, is_cause && part.is_cause, on_jump) } }
                    </ul>
                </details>
            }
            { place.filter(|_| is_cause && !reason.parts.is_empty()) }
        </li>
    }
}
