//! Why it is right: the argument to inspect, and its obligations as they are decided.

mod detail;
mod form;
mod grid;
mod list;
mod mark;
mod status;
mod table;

use std::rc::Rc;

use interleave_api::{Inquiry, Location, Topic};
use interleave_link::CorrectnessArgument;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use crate::diagnostics;
use crate::workers::InspectionResult;
use crate::workspace::file_of;
use detail::Detail;
use form::Form;
pub(crate) use mark::line_notes;

pub(crate) enum InspectAction {
    SetArgument(CorrectnessArgument),
    /// The text of a new lemma, which the next `Inspect` or `Strengthen` adds.
    SetLemmaInput(String),
    Inspect,
    Strengthen,
    Stop,
    /// The obligation to look at, by its name, which outlasts most edits.
    Select(Option<String>),
    /// Write the proposed lemmas into the spec.
    AdoptLemmas,
    Scrolled,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ScrollTarget {
    Status,
    /// This is the selected obligation, whose cell or row also gets the focus.
    Obligation,
}

pub(crate) fn inquiry(argument: &CorrectnessArgument, strengthen: bool) -> Inquiry {
    let (argument, mut inquiry) = (argument.clone(), Inquiry::default());
    let formula = |text: String| Some(text).filter(|text| !text.trim().is_empty());
    inquiry.ranges = formula(argument.ranges).unwrap_or(inquiry.ranges);
    (inquiry.inductive, inquiry.variant) = (formula(argument.inductive), formula(argument.variant));
    (inquiry.lemmas, inquiry.strengthen) = (argument.lemmas, strengthen);
    (inquiry.tables, inquiry.proofs) = (argument.tables, argument.proofs);
    (inquiry.outline, inquiry.alone) = (argument.outline, argument.alone);
    inquiry.max_number = argument.max_number.unwrap_or(inquiry.max_number);
    inquiry.max_length = argument.max_length.unwrap_or(inquiry.max_length);
    inquiry
}

/// An outline is what is inspected if nothing else is asked for, and asking for more keeps it.
pub(crate) fn effective_argument(
    argument: &CorrectnessArgument,
    has_outline: bool,
) -> CorrectnessArgument {
    let mut shown = argument.clone();
    shown.outline |= has_outline && argument.selects_nothing();
    shown
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) argument: CorrectnessArgument,
    pub(crate) lemma: String,
    pub(crate) has_outline: bool,
    pub(crate) inspected: Option<Rc<InspectionResult>>,
    pub(crate) running: bool,
    /// The text or the argument is no longer the one that was inspected.
    pub(crate) stale: bool,
    pub(crate) chosen: Option<usize>,
    /// The pane scrolls here, and then sends `Scrolled`.
    pub(crate) scroll_target: Option<ScrollTarget>,
    pub(crate) lesson: Html,
    pub(crate) on_action: Callback<InspectAction>,
    pub(crate) on_jump: Callback<Location>,
}

/// What every part of the findings is drawn from.
#[derive(Clone, PartialEq)]
struct FindingsContext {
    inspected: Rc<InspectionResult>,
    chosen: Option<usize>,
    on_action: Callback<InspectAction>,
    on_jump: Callback<Location>,
}

impl FindingsContext {
    /// Opens the obligation, or closes it if it is open.
    fn toggle(&self, index: usize) -> Callback<MouseEvent> {
        let name = (self.chosen != Some(index))
            .then(|| self.inspected.findings.obligations[index].name.clone());
        self.on_action.reform(move |_| InspectAction::Select(name.clone()))
    }

    /// What stands there, on one line.
    fn quote(&self, at: Option<&Location>) -> Option<String> {
        let text = file_of(&self.inspected.project, &at?.file)?
            .text
            .get(at?.start as usize..at?.end as usize)?;
        Some(text.split_whitespace().take(40).collect::<Vec<_>>().join(" "))
    }
}

/// The heading under which an obligation is shown.
fn heading(topic: &Topic) -> String {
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

#[component]
pub(crate) fn InspectPane(props: &Props) -> Html {
    let Props {
        argument,
        has_outline,
        inspected,
        running,
        stale,
        chosen,
        lesson,
        on_action,
        on_jump,
        ..
    } = props;
    let context = inspected.clone().map(|inspected| FindingsContext {
        inspected,
        chosen: *chosen,
        on_action: on_action.clone(),
        on_jump: on_jump.clone(),
    });
    let pane = use_node_ref();
    let focused = use_mut_ref(|| None);
    let on_scrolled = on_action.reform(|()| InspectAction::Scrolled);
    use_effect_with((pane.clone(), props.scroll_target), move |(pane, target)| {
        match target {
            None => return,
            Some(ScrollTarget::Status) => scroll_to(pane, "[role=status]"),
            Some(ScrollTarget::Obligation) => {
                // The focus goes to the cell or row that is open, and stays there when it closes.
                let mut focused = focused.borrow_mut();
                *focused = find_element(pane, ".group [aria-pressed=true]").or(focused.take());
                if let Some(element) = &*focused {
                    element.focus().ok();
                }
                scroll_to(pane, ".obligation");
            }
        }
        on_scrolled.emit(());
    });
    let (is_open, on_escape) = (chosen.is_some(), on_action.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if is_open && event.key() == "Escape" {
            on_escape.emit(InspectAction::Select(None));
        }
    };
    html! {
        <div ref={pane} class="inspection" {onkeydown}>
            <Form argument={argument.clone()} lemma={props.lemma.clone()} has_outline={*has_outline} running={*running} {on_action} />
            <div role="status" aria-busy={running.to_string()}>{ status::view(context.as_ref(), *running, *stale) }</div>
            <div class={classes!("findings", stale.then_some("stale"))}>
                if let Some(context) = &context { { findings(context, *stale) } }
                if context.is_none() && !running {
                    <p class="aside">
                        { "A search shows that nothing goes wrong. Inspect checks an argument for why: it sets each step \
                           against each claim, in all states within the ranges, reachable or not." }
                    </p>
                }
                { lesson.clone() }
            </div>
        </div>
    }
}

fn find_element(pane: &NodeRef, selector: &str) -> Option<HtmlElement> {
    pane.cast::<Element>()?.query_selector(selector).ok()??.dyn_into().ok()
}

fn scroll_to(pane: &NodeRef, selector: &str) {
    let nearest = ScrollIntoViewOptions::new();
    nearest.set_block(ScrollLogicalPosition::Nearest);
    find_element(pane, selector).inspect(|find_element| {
        find_element.scroll_into_view_with_scroll_into_view_options(&nearest)
    });
}

fn findings(context: &FindingsContext, stale: bool) -> Html {
    let InspectionResult { project, findings, .. } = &*context.inspected;
    let mut groups: Vec<(String, Vec<usize>)> = Vec::new();
    for (index, obligation) in findings.obligations.iter().enumerate() {
        let heading = heading(&obligation.topic);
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
                if let Some(index) = context.chosen.filter(|chosen| members.contains(chosen)) {
                    <Detail context={context.clone()} {index} />
                }
            </div>
        }
    };
    html! {
        <>
            { diagnostics::diagnostics(&findings.diagnostics, project, &context.on_jump) }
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
