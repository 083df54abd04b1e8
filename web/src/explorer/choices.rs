//! Stepping by hand: the steps that the present state allows, and the guards of the actions that it does not.

use interleave_api::Step;
use interleave_worker::{Found, Question};
use yew::prelude::*;

use super::onwards::Onwards;
use super::{Answer, Stand, use_answer};
use crate::trace::{Command, changes, hue};
use crate::widgets::counted;

/// The steps that can follow the first `length` states.
fn listed(stand: &Stand, answer: &Answer, steps: &[Step], length: usize) -> Html {
    let choice = |step: &Step| {
        let before = length.checked_sub(1).map(|before| stand.behaviour.step(before));
        let mover = before.and_then(|before| stand.cast.mover(before, step));
        // Until its answer comes, the list is that of another state.
        let (command, taken, is_due) =
            (stand.command.clone(), Box::new(step.clone()), answer.is_due);
        let onclick = move |_| {
            if !is_due {
                command.emit(Command::Take(length, taken.clone()));
            }
        };
        let goal = mover.and_then(|mover| step.processes.get(mover));
        html! {
            <li class={mover.map(hue)}>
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
                    if stand.behaviour.path.get(length) == Some(&step.id) {
                        <span class="aside taken">{ "in this trace" }</span>
                    }
                </button>
            </li>
        }
    };
    html! { <ul class="choices">{ for steps.iter().map(choice) }</ul> }
}

#[component]
pub(super) fn Choices(stand: &Stand) -> Html {
    let next = use_answer(&stand.explorer, Some(stand.here(Question::Choices)));
    let initial = use_answer(
        &stand.explorer,
        (stand.index == 0).then(|| stand.inquiry(0, Question::Choices)),
    );
    let steps = stand.show(&next, |found| {
        let Found::Choices(choices) = found else { return Html::default() };
        html! {
            <>
                { listed(stand, &next, &choices.steps, stand.index + 1) }
                if choices.has_more { <p class="aside">{ "There are more steps than can be listed." }</p> }
                if let Some(fault) = &choices.error {
                    { stand.fault(fault) }
                } else if choices.steps.is_empty() {
                    <p class="lead">{ "No action can be taken in this state." }</p>
                }
                if !choices.blocked.is_empty() {
                    <details open={choices.steps.is_empty()}>
                        <summary>
                            { counted(choices.blocked.len() as u64, "action") }{ " cannot be taken" }
                        </summary>
                        { stand.guards(&choices.blocked) }
                    </details>
                }
            </>
        }
    });
    let is_stuck =
        matches!(next.current(), Some(Found::Choices(choices)) if choices.steps.is_empty());
    html! {
        <>
            <div class="deeds">
                <button
                    class="outlined"
                    disabled={!stand.can_undo}
                    onclick={stand.command.reform(|_| Command::Undo)}
                >
                    { "Undo" }
                </button>
                <button class="outlined" disabled={is_stuck} onclick={stand.command.reform(|_| Command::Walk)}>
                    { "Random walk" }
                </button>
                <Onwards ..stand.clone() />
            </div>
            { steps }
            if let Some(Found::Choices(choices)) = initial.current() && choices.steps.len() > 1 {
                <details>
                    <summary>{ "Start in another initial state" }</summary>
                    { listed(stand, &initial, &choices.steps, 0) }
                </details>
            }
        </>
    }
}
