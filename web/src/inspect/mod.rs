//! Shows the Inspect pane: the correctness argument, and its obligations as they are decided.

mod detail;
mod findings;
mod form;
mod grid;
mod list;
mod mark;
mod proof;
mod status;
mod table;

use std::rc::Rc;

use interleave_api::{Inquiry, Location};
use interleave_link::CorrectnessArgument;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use crate::workers::{InspectionResult, ProofStage};
use crate::workspace::file_of;
use form::Form;
pub(crate) use mark::line_notes;

/// A method is a way to decide the obligations of an argument.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Method {
    /// Enumerate the states of one finite model.
    #[default]
    Inspect,
    /// Ask the solver, with the constants left open.
    Prove,
}

pub(crate) enum InspectAction {
    SetArgument(CorrectnessArgument),
    /// Set the text of a new lemma, which the next `Run` or `Strengthen` adds.
    SetLemmaInput(String),
    Run(Method),
    Strengthen,
    Stop,
    /// Open the obligation of this index, or close the open one.
    Select(Option<usize>),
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
    let argument = argument.clone();
    let mut inquiry = Inquiry::default();
    let formula = |text: String| Some(text).filter(|text| !text.trim().is_empty());
    inquiry.ranges = formula(argument.ranges).unwrap_or(inquiry.ranges);
    inquiry.inductive = formula(argument.inductive);
    inquiry.variant = formula(argument.variant);
    inquiry.lemmas = argument.lemmas;
    inquiry.strengthen = strengthen;
    inquiry.tables = argument.tables;
    inquiry.proofs = argument.proofs;
    inquiry.outline = argument.outline;
    inquiry.alone = argument.alone;
    inquiry.max_number = argument.max_number.unwrap_or(inquiry.max_number);
    inquiry.max_length = argument.max_length.unwrap_or(inquiry.max_length);
    inquiry
}

/// An argument that selects nothing inspects the outline. This makes that explicit, so that
/// selecting more keeps it.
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
    pub(crate) result: Option<Rc<InspectionResult>>,
    pub(crate) method: Method,
    pub(crate) running: bool,
    /// A running proof has a stage.
    pub(crate) proof_stage: Option<ProofStage>,
    /// The text or the argument is no longer the one that was inspected.
    pub(crate) stale: bool,
    pub(crate) selected: Option<usize>,
    /// The pane scrolls here, and then sends `Scrolled`.
    pub(crate) scroll_target: Option<ScrollTarget>,
    pub(crate) lesson: Html,
    pub(crate) on_action: Callback<InspectAction>,
    pub(crate) on_jump: Callback<Location>,
}

/// Every part of the findings is drawn from this.
#[derive(Clone, PartialEq)]
struct FindingsContext {
    result: Rc<InspectionResult>,
    selected: Option<usize>,
    on_action: Callback<InspectAction>,
    on_jump: Callback<Location>,
}

impl FindingsContext {
    /// Opens the obligation, or closes it if it is open.
    fn toggle(&self, index: usize) -> Callback<MouseEvent> {
        let selected = if self.selected == Some(index) { None } else { Some(index) };
        self.on_action.reform(move |_| InspectAction::Select(selected))
    }

    /// Returns the source text at a location, on one line.
    fn quote(&self, at: Option<&Location>) -> Option<String> {
        let text = file_of(&self.result.project, &at?.file)?
            .text
            .get(at?.start as usize..at?.end as usize)?;
        Some(text.split_whitespace().take(40).collect::<Vec<_>>().join(" "))
    }
}

#[component]
pub(crate) fn InspectPane(props: &Props) -> Html {
    let Props {
        argument,
        has_outline,
        result,
        running,
        stale,
        selected,
        lesson,
        on_action,
        on_jump,
        ..
    } = props;
    let context = result.clone().map(|result| FindingsContext {
        result,
        selected: *selected,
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
    let is_open = selected.is_some();
    let on_escape = on_action.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if is_open && event.key() == "Escape" {
            on_escape.emit(InspectAction::Select(None));
        }
    };
    html! {
        <div ref={pane} class="inspection" {onkeydown}>
            <Form argument={argument.clone()} lemma={props.lemma.clone()} has_outline={*has_outline} method={props.method} running={*running} {on_action} />
            <div role="status" aria-busy={running.to_string()}>
                if let Some(stage) = props.proof_stage {
                    { proof::running(stage, result.as_deref()) }
                } else {
                    { status::view(context.as_ref(), *running, *stale) }
                }
            </div>
            <div class={classes!("findings", stale.then_some("stale"))}>
                if let Some(context) = &context { { findings::view(context, *stale) } }
                if context.is_none() && !running {
                    <p class="aside">
                        { "A search shows that nothing goes wrong. Inspect checks an argument for why: it sets each step \
                           against each claim, in all states within the ranges, reachable or not, at one size. \
                           Prove shows it for every size, with a solver that it fetches on first use." }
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
    if let Some(element) = find_element(pane, selector) {
        element.scroll_into_view_with_scroll_into_view_options(&nearest);
    }
}
