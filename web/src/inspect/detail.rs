//! Shows one obligation: what it is about and, if it fails, its counterexample.

use std::rc::Rc;

use interleave_api::{Counterexample, Frame, Obligation};
use yew::prelude::*;

use super::mark::Mark;
use super::{FindingsContext, proof};
use crate::diagnostics::diagnostic;
use crate::explorer::reasons;
use crate::trace::StateSnapshot;
use crate::widgets::{Icon, link, with_code_spans};

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) context: FindingsContext,
    pub(super) index: usize,
}

#[component]
pub(super) fn Detail(Props { context, index }: &Props) -> Html {
    let FindingsContext { result, on_jump, .. } = context;
    let obligation @ Obligation { name, location, cause, remark, counterexample, error, .. } =
        &result.findings.obligations[*index];
    let mark = Mark::of(result, *index);
    let has_states = counterexample.as_ref().is_some_and(|example| !example.frames.is_empty());
    let meaning = match mark {
        Mark::Proved => "This is proved, for all constants that satisfy the assumptions.",
        Mark::Holds => "This holds for these constants, within the ranges.",
        Mark::Vacuous => {
            "No state within the ranges satisfies all that this assumes, so it cannot happen."
        }
        Mark::Pending => "This is yet to be decided.",
        Mark::Unknown if result.is_proof() => "This was neither proved nor refuted.",
        Mark::Refuted if result.is_proof() && !has_states => "This is false, so no proof exists.",
        _ => obligation.meaning().unwrap_or("This was not decided."),
    };
    let line = |(class, at): (&'static str, &Option<_>)| {
        let text = context.quote(at.as_ref())?;
        let at = at.as_ref()?;
        Some(
            html! { <p {class}>{ link(format!("line {}", at.line), Some(at), on_jump) }<code>{ text }</code></p> },
        )
    };
    html! {
        <section class={classes!("card", "obligation", mark.class_name())} aria-label="Obligation">
            <h3>{ mark.view() }<span>{ (mark == Mark::Refuted).then_some("Not so: ") }{ with_code_spans(name) }</span>{ Icon::Cross.button("Close", context.toggle(*index)) }</h3>
            <p class="meaning">{ meaning }</p>
            if let Some(remark) = remark.as_ref().filter(|_| mark != Mark::Pending && error.is_none()) {
                <p class="aside">{ with_code_spans(remark) }</p>
            }
            <div class="lines">{ for [("cause", cause), ("concluded", location)].into_iter().filter_map(line) }</div>
            if let Some(help) = &obligation.help { { proof::help(help) } }
            if let Some(error) = error { { diagnostic(error, &result.project, on_jump) } }
            if let Some(example) = counterexample.as_ref().filter(|_| has_states) {
                <States key={*index} example={Rc::new(example.clone())} />
                if let Some(reason) = &example.reason { <div class="tool">{ reasons(reason, on_jump) }</div> }
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct StatesProps {
    example: Rc<Counterexample>,
}

/// Draws a state, or the two sides of a step. A longer behaviour is shown a step at a time, from
/// its last.
#[component]
fn States(StatesProps { example }: &StatesProps) -> Html {
    let frames = &example.frames;
    let selected = use_state(|| usize::MAX);
    let at = (*selected).min(frames.len() - 1);
    let go = |to: usize| {
        let selected = selected.setter();
        Callback::from(move |_| selected.set(to.max(1)))
    };
    let side = |title: Html, frame: &Frame, before: Option<&Frame>| {
        html! {
            <figure>
                <figcaption>{ title }</figcaption>
                <StateSnapshot frame={Rc::new(frame.clone())} before={before.cloned().map(Rc::new)} />
            </figure>
        }
    };
    html! {
        <>
            <div class="sides">
                if let Some(before) = at.checked_sub(1).map(|before| &frames[before]) {
                    { side(html!("Before"), before, None) }
                    { side(html!(<>{ "After " }<code>{ &frames[at].step.action }</code></>), &frames[at], Some(before)) }
                } else {
                    { side(html!("In this state"), &frames[at], None) }
                }
            </div>
            if let Some(caption) = frames[at].caption.as_ref().filter(|_| at > 0) { <p class="told">{ caption }</p> }
            if frames.len() > 2 || example.loop_start.is_some() {
                <p class="stepper">
                    { Icon::Back.button("Previous step", go(at.saturating_sub(1))) }
                    { Icon::Forward.button("Next step", go(at + 1)) }
                    { format!("State {} of {}", at + 1, frames.len()) }
                    { example.loop_start.map(|start| format!(", and then for ever from state {}", start + 1)) }
                </p>
            }
        </>
    }
}
