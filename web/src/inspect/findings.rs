//! Groups the obligations by topic, and draws each group as a grid or a list.

use interleave_api::Topic;
use yew::prelude::*;

use super::detail::Detail;
use super::{FindingsContext, InspectAction, grid, list, proof, table};
use crate::diagnostics;
use crate::workers::InspectionResult;

/// Returns the heading under which an obligation is shown.
fn heading(topic: &Topic, is_proof: bool) -> String {
    let heading = match topic {
        Topic::Initiation { .. } | Topic::Preservation { .. } => {
            "Is it true at the start, and does every step keep it?"
        }
        Topic::Interference { component, .. } => {
            return format!("Do the assertions of {component} survive the others?");
        }
        Topic::Lemma => "Is what is assumed true in every real run?",
        Topic::Consequence => "Does it imply what is wanted?",
        Topic::Table => "Are the cases disjoint and complete?",
        Topic::Variant => "Does the quantity fall to zero?",
        Topic::Proof { .. } if is_proof => "Does each step follow from what it cites?",
        Topic::Proof { .. } => "Is each step of the proof true?",
        Topic::Local => "Does each statement lead to the next assertion?",
        Topic::Composition => "Do the preconditions and postconditions fit?",
        Topic::Guarantee => "Is each step within its guarantee?",
        Topic::Compatibility => "Do the guarantees and relies fit?",
        Topic::Alone => "Is each component right among all that its rely allows?",
        _ => "Are the ranges wide enough?",
    };
    heading.into()
}

fn is_in_a_grid(topic: &Topic) -> bool {
    matches!(
        topic,
        Topic::Initiation { .. } | Topic::Preservation { .. } | Topic::Interference { .. }
    )
}

pub(super) fn view(context: &FindingsContext, stale: bool) -> Html {
    let InspectionResult { project, findings, .. } = &*context.result;
    let mut groups: Vec<(String, Vec<usize>)> = Vec::new();
    for (index, obligation) in findings.obligations.iter().enumerate() {
        let heading = heading(&obligation.topic, context.result.is_proof());
        match groups.iter_mut().find(|(other, _)| *other == heading) {
            Some((_, members)) => members.push(index),
            None => groups.push((heading, vec![index])),
        }
    }
    let topic = |members: &[usize]| &findings.obligations[members[0]].topic;
    let (grids, lists): (Vec<_>, Vec<_>) = groups
        .iter()
        .partition(|(_, members)| is_in_a_grid(topic(members)) || *topic(members) == Topic::Lemma);
    let is_alone = groups.len() == 1;
    let group = |(heading, members): &(String, Vec<usize>)| {
        html! {
            <div key={heading.clone()} class="group">
                if is_in_a_grid(topic(members)) {
                    { grid::view(context, heading, members) }
                } else {
                    <list::List context={context.clone()} heading={heading.clone()} members={members.clone()} {is_alone} />
                }
                if let Some(index) = context.selected.filter(|selected| members.contains(selected)) {
                    <Detail context={context.clone()} {index} />
                }
            </div>
        }
    };
    html! {
        <>
            { diagnostics::diagnostics(&findings.diagnostics, project, &context.on_jump) }
            { proof::premises(findings) }
            if !findings.proposed.is_empty() {
                <section class="card proposed">
                    <h3>{ "With these lemmas" }</h3>
                    for lemma in &findings.proposed { <pre class="excerpt">{ lemma }</pre> }
                    <button class="outlined" disabled={stale} onclick={context.on_action.reform(|_| InspectAction::AdoptLemmas)}>
                        { "Write them into the spec" }
                    </button>
                </section>
            }
            <>{ for grids.into_iter().chain(lists).map(group) }</>
            { table::view(context) }
        </>
    }
}
