//! Draws the picture that any spec gets: a lane for each process with its own variables, and the
//! shared ones below.

use interleave_api::{Datum, Frame, Step};
use yew::prelude::*;

use super::process_set::{ProcessSet, colour_class};
use super::values::{entries, value};

/// With more processes than this, their variables are drawn like any other.
const MAX_LANES: usize = 16;
const LISTED_CHANGES: usize = 6;

pub(crate) fn variable<'a>(frame: &'a Frame, name: &str) -> Option<&'a Datum> {
    frame.variables.iter().find(|(other, _)| other == name).map(|(_, value)| value)
}

fn own<'a>(frame: &'a Frame, name: &str, process: &str) -> Option<&'a Datum> {
    entries(variable(frame, name)?)?
        .into_iter()
        .find(|(key, _)| key.to_string() == process)
        .map(|(_, own)| own)
}

pub(crate) fn view(
    frame: &Frame,
    before: Option<&Frame>,
    process_set: &ProcessSet,
    actor: Option<usize>,
    hidden: &[String],
) -> Html {
    let (in_lanes, others): (Vec<_>, Vec<_>) = (frame.variables.iter())
        .filter(|(name, _)| !hidden.contains(name))
        .partition(|(name, _)| {
            process_set.names.len() <= MAX_LANES && process_set.variables.contains(name)
        });
    let lane = |(number, process): (usize, &String)| {
        let cell = |name: &str| {
            Some(value(
                own(frame, name, process)?,
                before.and_then(|before| own(before, name, process)),
            ))
        };
        html! {
            <tr class={classes!(colour_class(number), (actor == Some(number)).then_some("moved"))}>
                <th scope="row"><span class="process">{ process.trim_matches('"') }</span></th>
                for (name, _) in &in_lanes { <td>{ cell(name) }</td> }
            </tr>
        }
    };
    let other = |(name, now): &(String, Datum)| {
        let old = before.and_then(|before| variable(before, name));
        html! {
            <div class={classes!("variable", old.is_some_and(|old| old != now).then_some("touched"))}>
                <dt>{ name }</dt>
                <dd>{ value(now, old) }</dd>
            </div>
        }
    };
    html! {
        <div class="state">
            if !in_lanes.is_empty() {
                <div class="lanes" tabindex="0" role="group" aria-label="The variables of each process">
                    <table>
                        <thead>
                            <tr><td />for (name, _) in &in_lanes { <th scope="col">{ name }</th> }</tr>
                        </thead>
                        <tbody>{ for process_set.names.iter().enumerate().map(lane) }</tbody>
                    </table>
                </div>
            }
            if !others.is_empty() { <dl>{ for others.into_iter().map(other) }</dl> }
        </div>
    }
}

pub(crate) fn changes(step: &Step) -> Html {
    // The tokens already show where each process stands.
    let is_drawn = |part: &str| {
        !step.processes.is_empty()
            && (part == "pc" || part.starts_with("pc[") || part.starts_with("pc."))
    };
    let parts: Vec<_> = step.changes.iter().filter(|(part, _)| !is_drawn(part)).collect();
    html! {
        <>
            for (part, value) in parts.iter().take(LISTED_CHANGES) {
                <code class="change">{ format!("{part} = {value}") }</code>
            }
            { (parts.len() > LISTED_CHANGES).then_some("…") }
        </>
    }
}
