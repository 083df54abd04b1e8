//! Draws obligations as a list. The steps of a proof make a tree, whose branches fold.

use interleave_api::{Obligation, Topic};
use yew::prelude::*;

use super::FindingsContext;
use super::mark::Mark;
use crate::widgets::{Icon, omitted_note, with_code_spans};

const MAX_ROWS: usize = 2000;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) context: FindingsContext,
    pub(super) heading: String,
    pub(super) members: Vec<usize>,
    /// This is the only group of obligations, so it starts unfolded.
    pub(super) is_alone: bool,
}

#[component]
pub(super) fn List(Props { context, heading, members, is_alone }: &Props) -> Html {
    let opened = use_state(|| None);
    let folded = use_state(Vec::<usize>::new);
    let result = &context.result;
    let obligations = &context.result.findings.obligations;
    let depth = |index: usize| {
        if let Topic::Proof { depth } = obligations[index].topic { Some(depth) } else { None }
    };
    let worst = members.iter().map(|&index| Mark::of(result, index)).max().unwrap_or(Mark::Pending);
    let has_remarks = members
        .iter()
        .any(|&index| !result.is_pending[index] && obligations[index].remark.is_some());
    let is_open = opened.unwrap_or(*is_alone || worst.is_failure() || has_remarks);

    let mut hidden_below = None;
    let is_shown = |&&index: &&usize| {
        let is_hidden = hidden_below.is_some() && depth(index) > hidden_below;
        if !is_hidden {
            hidden_below = depth(index).filter(|_| folded.contains(&index));
        }
        !is_hidden
    };
    let row = |&index: &usize| {
        let Obligation { name, location, remark, .. } = &obligations[index];
        let has_steps = members.contains(&(index + 1)) && depth(index + 1) > depth(index);
        let is_folded = folded.contains(&index);
        let set = folded.setter();
        let toggled: Vec<_> = folded
            .iter()
            .copied()
            .filter(|&it| it != index)
            .chain((!is_folded).then_some(index))
            .collect();
        let statement = context.quote(location.as_ref()).filter(|_| depth(index).is_some());
        html! {
            <li style={format!("--depth: {}", depth(index).unwrap_or(0).min(8))}>
                if has_steps {
                    <button
                        class="fold"
                        aria-label={format!("The proof of {name}")}
                        aria-expanded={(!is_folded).to_string()}
                        onclick={move |_| set.set(toggled.clone())}
                    >
                        { Icon::Forward.view() }
                    </button>
                }
                <button class="claim" aria-pressed={(context.selected == Some(index)).to_string()} onclick={context.toggle(index)}>
                    { Mark::of(result, index).view() }
                    <span>
                        if let Some(statement) = statement {
                            <code>if !statement.contains(name) { <b>{ name }</b>{ " " } }{ statement }</code>
                        } else {
                            { with_code_spans(name) }
                        }
                        if let Some(remark) = remark.as_ref().filter(|_| !result.is_pending[index]) {
                            <small>{ with_code_spans(remark) }</small>
                        }
                    </span>
                </button>
            </li>
        }
    };
    let is_proof = depth(members[0]).is_some();
    let open = opened.setter();
    html! {
        <section class={classes!("card", "claims", is_proof.then_some("proof"))}>
            <h3>
                <button aria-expanded={is_open.to_string()} onclick={move |_| open.set(Some(!is_open))}>
                    { worst.view() }<span>{ heading }</span><small>{ members.len() }</small>{ Icon::Forward.view() }
                </button>
            </h3>
            if is_open {
                <ul>{ for members.iter().filter(is_shown).take(MAX_ROWS).map(row) }</ul>
                { omitted_note(members.len(), MAX_ROWS, "obligation") }
                if is_proof && !result.is_proof() {
                    <p class="aside">{ "This finds false steps on one finite model. It is no proof for all sizes." }</p>
                }
            }
        </section>
    }
}
