//! Lets the user step by hand. It lists the enabled steps, and the guards of the disabled actions.

use interleave_api::Step;
use interleave_worker::{QueryResult, Question};
use yew::prelude::*;

use super::check_from_here::CheckFromHere;
use super::{Answer, ToolContext, use_answer};
use crate::trace::{Command, changes, colour_class};
use crate::widgets::pluralised;

/// Returns the steps that can follow the first `length` states.
fn listed(context: &ToolContext, answer: &Answer, steps: &[Step], length: usize) -> Html {
    let choice = |step: &Step| {
        let before = length.checked_sub(1).map(|before| context.behaviour.step(before));
        let actor = before.and_then(|before| context.process_set.actor(before, step));
        // Until its answer comes, the list is that of another state.
        let command = context.command.clone();
        let taken = Box::new(step.clone());
        let is_pending = answer.is_pending;
        let onclick = move |_| {
            if !is_pending {
                command.emit(Command::Take(length, taken.clone()));
            }
        };
        let goal = actor.and_then(|actor| step.processes.get(actor));
        html! {
            <li class={actor.map(colour_class)}>
                <button {onclick}>
                    if before.is_some() {
                        <code class="action">{ &step.action }</code>
                        if let Some(process) = goal {
                            <span class="aside">{ "to " }<code>{ &process.label }</code></span>
                        }
                        { changes(step) }
                        if step.changes.is_empty() { <span class="aside">{ "changes nothing" }</span> }
                    } else {
                        for (name, value) in &step.state {
                            <code class="change">{ format!("{name} = {value}") }</code>
                        }
                    }
                    if context.behaviour.path.get(length) == Some(&step.id) {
                        <span class="aside taken">{ "in this trace" }</span>
                    }
                </button>
            </li>
        }
    };
    html! { <ul class="choices">{ for steps.iter().map(choice) }</ul> }
}

#[component]
pub(super) fn Choices(context: &ToolContext) -> Html {
    let next = use_answer(&context.explorer, Some(context.query_here(Question::Choices)));
    let initial = use_answer(
        &context.explorer,
        (context.index == 0).then(|| context.query(0, Question::Choices)),
    );
    let steps = context.show(&next, |found| {
        let QueryResult::Choices(choices) = found else { return Html::default() };
        html! {
            <>
                { listed(context, &next, &choices.steps, context.index + 1) }
                if choices.has_more { <p class="aside">{ "There are more steps than can be listed." }</p> }
                if let Some(error) = &choices.error {
                    { context.error(error) }
                } else if choices.steps.is_empty() {
                    <p class="lead">{ "No action can be taken in this state." }</p>
                }
                if !choices.blocked.is_empty() {
                    <details open={choices.steps.is_empty()}>
                        <summary>
                            { pluralised(choices.blocked.len() as u64, "action") }{ " cannot be taken" }
                        </summary>
                        { context.guards(&choices.blocked) }
                    </details>
                }
            </>
        }
    });
    let is_stuck =
        matches!(next.current(), Some(QueryResult::Choices(choices)) if choices.steps.is_empty());
    html! {
        <>
            <div class="deeds">
                <button
                    class="outlined"
                    disabled={!context.can_undo}
                    onclick={context.command.reform(|_| Command::Undo)}
                >
                    { "Undo" }
                </button>
                <button class="outlined" disabled={is_stuck} onclick={context.command.reform(|_| Command::Walk)}>
                    { "Random walk" }
                </button>
                <CheckFromHere ..context.clone() />
            </div>
            { steps }
            if let Some(QueryResult::Choices(choices)) = initial.current() && choices.steps.len() > 1 {
                <details>
                    <summary>{ "Start in another initial state" }</summary>
                    { listed(context, &initial, &choices.steps, 0) }
                </details>
            }
        </>
    }
}
