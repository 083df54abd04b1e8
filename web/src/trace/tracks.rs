//! Draws the algorithm's text with a track for each process, along which its token moves from label
//! to label.

use std::collections::BTreeSet;
use std::rc::Rc;

use interleave_api::Process;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::{Behaviour, colour_class, listing};
use crate::source::highlight;
use crate::workspace::file_of;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) behaviour: Rc<Behaviour>,
    pub(crate) index: usize,
    pub(crate) previous: Option<usize>,
    pub(crate) actor: Option<usize>,
}

/// The layout stays the same throughout a trace.
struct Layout {
    /// Each row shows one of these lines, which count from 0. A last row is for processes that are
    /// done.
    lines: Vec<usize>,
    code: Vec<Html>,
    /// Each process stands at these rows at some time.
    stops: Vec<BTreeSet<usize>>,
}

impl Layout {
    fn new(behaviour: &Behaviour) -> Option<Layout> {
        let project = &behaviour.origin.project;
        let all_processes = || behaviour.steps().flat_map(|step| &step.processes);
        let file =
            file_of(project, &all_processes().find_map(|process| process.location.as_ref())?.file)?;
        let text: Vec<_> = file.text.split('\n').collect();
        let lines = listing::visible_lines(&text, &all_processes().filter_map(line_of).collect());
        let indent = lines
            .iter()
            .map(|&line| text[line].len() - text[line].trim_start_matches(' ').len())
            .min()?;
        let coloured = highlight(&file.text);
        let code = lines
            .iter()
            .map(|&line| coloured.get(line).map(|pieces| code(pieces, indent)).unwrap_or_default());
        let mut layout = Layout { code: code.collect(), lines, stops: Vec::new() };
        let stops = |process| {
            behaviour
                .steps()
                .filter_map(|step| step.processes.get(process))
                .map(|it| layout.row(it))
                .collect()
        };
        layout.stops = (0..behaviour.step(0).processes.len()).map(stops).collect();
        Some(layout)
    }

    fn row(&self, process: &Process) -> usize {
        line_of(process)
            .and_then(|line| self.lines.binary_search(&line).ok())
            .unwrap_or(self.lines.len())
    }
}

fn line_of(process: &Process) -> Option<usize> {
    (process.location.as_ref()?.line as usize).checked_sub(1)
}

fn code(pieces: &[(String, String)], mut indent: usize) -> Html {
    let piece = |(text, class): &(String, String)| {
        let cut = indent.min(text.len());
        indent -= cut;
        html! { <span class={class.clone()}>{ text.get(cut..).unwrap_or(text) }</span> }
    };
    pieces.iter().map(piece).collect()
}

/// Returns at most two characters to tell a process by: `"reader3"` is `r3`.
pub(super) fn initials(id: &str) -> String {
    let mut characters =
        id.chars().filter(|character| character.is_alphanumeric() || *character == '-');
    let first = characters.next();
    let last =
        characters.next_back().filter(|last| last.is_numeric() || characters.next().is_none());
    first.into_iter().chain(last).collect()
}

#[component]
pub(crate) fn Tracks(Props { behaviour, index, previous, actor }: &Props) -> Html {
    let layout = use_memo(behaviour.clone(), |behaviour| Layout::new(behaviour));
    let step = behaviour.step(*index);
    let before = previous.map(|at| behaviour.step(at));
    let actor = *actor;

    let frame = use_node_ref();
    let followed = step.processes.get(actor.unwrap_or(0));
    let followed =
        Option::as_ref(&layout).zip(followed).map(|(layout, process)| layout.row(process));
    use_effect_with((frame.clone(), followed), |(frame, row)| {
        row.and_then(|row| scroll_into_view(frame, &format!(".row:nth-child({})", row + 1)));
    });
    let Some(layout) = &*layout else { return Html::default() };

    let executed = before
        .zip(actor)
        .and_then(|(before, actor)| Some(layout.row(before.processes.get(actor)?)));
    let row = |(row, code): (usize, &Html)| {
        let after_gap = row > 0 && layout.lines[row - 1] + 1 < layout.lines[row];
        let executed = actor
            .filter(|_| executed == Some(row))
            .map(|actor| classes!("executed", colour_class(actor)));
        html! {
            <div class={classes!("row", after_gap.then_some("after-gap"), executed)}>{ code.clone() }</div>
        }
    };
    let track = |(number, (process, stops)): (usize, (&Process, &BTreeSet<usize>))| {
        let first = stops.first().unwrap_or(&0);
        let last = stops.last().unwrap_or(&0);
        let name = if process.id.is_empty() {
            "The algorithm".into()
        } else {
            format!("Process {}", process.id)
        };
        let label = format!("{name} is at {}", process.label);
        html! {
            <div class={classes!("track", colour_class(number))}>
                <i class="rail" style={format!("--row: {first}; --rows: {}", last - first)} />
                for stop in stops { <i class="stop" style={format!("--row: {stop}")} /> }
                <span
                    class={classes!("token", (actor == Some(number)).then_some("moved"))}
                    style={format!("--row: {}", layout.row(process))}
                    role="img"
                    aria-label={label.clone()}
                    title={label}
                >
                    { initials(&process.id) }
                </span>
            </div>
        }
    };
    html! {
        <div class="tracks" ref={frame} tabindex="0" role="group" aria-label="Where each process stands">
            <div class="rails">{ for step.processes.iter().zip(&layout.stops).enumerate().map(track) }</div>
            <div class="listing">
                { for layout.code.iter().enumerate().map(row) }
                if layout.stops.iter().any(|stops| stops.contains(&layout.lines.len())) {
                    <div class="row done">{ "Done" }</div>
                }
            </div>
        </div>
    }
}

/// Scrolls a long listing, and nothing around it, to a row.
pub(crate) fn scroll_into_view(frame: &NodeRef, row: &str) -> Option<()> {
    let frame = frame.cast::<Element>()?;
    let row: HtmlElement = frame.query_selector(row).ok()??.unchecked_into();
    let offset = row.offset_top() - frame.scroll_top();
    let margin = 2 * row.offset_height();
    if !(margin..frame.client_height() - margin).contains(&offset) {
        frame.set_scroll_top(row.offset_top() - frame.client_height() / 2);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn initials_keep_what_tells_processes_apart() {
        let ids = ["0", "12", "-1", "\"reader3\"", "\"writer\"", "pA", ""];
        assert_eq!(ids.map(super::initials), ["0", "12", "-1", "r3", "w", "pA", ""]);
    }
}
