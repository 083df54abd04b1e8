//! Draws the whole trace as a curve that passes from one process's lane to another's. It is also
//! the scrubber.

use std::fmt::Write;
use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::tracks::initials;
use super::{Behaviour, ProcessSet, colour_class};

/// The drawing is stretched from this width to that of the pane; its height is in pixels.
const WIDTH: usize = 100_000;
const MARGIN: usize = 14;
const MAX_LANE_HEIGHT: usize = 18;
const MAX_HEIGHT: usize = 90;
const LOOP_HEIGHT: usize = 22;
/// More dots than this would run together.
const MAX_DOTS: usize = 60;
/// The curve of a longer trace passes through only some of its states.
const MAX_VERTICES: usize = 300;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) behaviour: Rc<Behaviour>,
    pub(crate) process_set: Rc<ProcessSet>,
    pub(crate) index: usize,
    pub(crate) looped: bool,
    pub(crate) on_seek: Callback<usize>,
}

struct Layout {
    lanes: Vec<usize>,
    /// Each state has its x, its y, and the process whose step led to it.
    points: Vec<(usize, usize, Option<usize>)>,
    curve: AttrValue,
    bottom: usize,
}

impl Layout {
    fn new(trace: &Behaviour, process_set: &ProcessSet) -> Layout {
        let count = process_set.names.len().clamp(1, MAX_HEIGHT);
        let spacing = (MAX_HEIGHT / count).clamp(1, MAX_LANE_HEIGHT);
        let lanes: Vec<_> = (0..count).map(|lane| MARGIN + lane * spacing).collect();
        let bottom = 2 * MARGIN + (count - 1) * spacing;
        let actors = (0..trace.len())
            .map(|at| process_set.actor(trace.step(at.checked_sub(1)?), trace.step(at)));
        let point = |(index, actor): (usize, Option<usize>)| {
            let x = index as u64 * WIDTH as u64 / (trace.len() - 1).max(1) as u64;
            (
                x as usize,
                actor.and_then(|actor| lanes.get(actor).copied()).unwrap_or(bottom / 2),
                actor,
            )
        };
        let points: Vec<_> = actors.enumerate().map(point).collect();
        let mut curve = format!("M0 {}", points[0].1);
        let vertices = || points.iter().step_by(points.len().div_ceil(MAX_VERTICES));
        for (&(x0, y0, _), &(x1, y1, _)) in vertices().zip(vertices().skip(1)) {
            let middle = x0.midpoint(x1);
            write!(curve, "C{middle} {y0} {middle} {y1} {x1} {y1}").ok();
        }
        Layout { lanes, points, curve: curve.into(), bottom }
    }
}

#[component]
pub(crate) fn Timeline(Props { behaviour, process_set, index, looped, on_seek }: &Props) -> Html {
    let layout = use_memo((behaviour.clone(), process_set.clone()), |(behaviour, process_set)| {
        Layout::new(behaviour, process_set)
    });
    let Layout { lanes, points, curve, bottom } = &*layout;
    let last = points.len() - 1;
    let height = bottom + behaviour.loop_start.map_or(0, |_| LOOP_HEIGHT);
    let left = |x: usize| format!("{}.{:03}%", x / 1000, x % 1000);
    let dot = |state: usize, class: &'static str| {
        let (x, y, actor) = points[state];
        html! {
            <i class={classes!(class, actor.map(colour_class))} style={format!("left: {}; top: {y}px", left(x))} />
        }
    };
    let loop_arrow = behaviour.loop_start.and_then(|start| points.get(start)).map(|&(x, y, _)| {
        let (end, end_y, _) = points[last];
        let style =
            format!("left: {}; width: {}; --to: {y}px; --from: {end_y}px", left(x), left(end - x));
        let class = classes!(
            "way-back",
            (x == end).then_some("stays"),
            (last == 0).then_some("alone"),
            looped.then_some("taken")
        );
        html! {
            <div {class} {style}>
                <b />
                <span>{ if x == end { "stays for ever" } else { "repeats for ever" } }</span>
            </div>
        }
    });
    let oninput = on_seek.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize
    });
    let has_room = lanes.len() * MARGIN <= MAX_HEIGHT;
    html! {
        <div class="timeline" style={format!("height: {height}px")}>
            for (process, y) in process_set.names.iter().zip(lanes).filter(|_| has_room) {
                <span class="lane-name" style={format!("top: {y}px")}>{ initials(process) }</span>
            }
            <svg viewBox={format!("0 0 {WIDTH} {height}")} preserveAspectRatio="none" aria-hidden="true">
                for y in lanes { <path class="lane" d={format!("M0 {y}H{WIDTH}")} /> }
                <path class="thread" d={curve.clone()} />
            </svg>
            { loop_arrow }
            if points.len() <= MAX_DOTS {
                for state in 0..=last { { dot(state, if state <= *index { "past" } else { "future" }) } }
            }
            { dot(*index, "now") }
            <input
                type="range"
                aria-label="Position in the trace"
                aria-valuetext={format!("State {}: {}", index + 1, behaviour.step(*index).action)}
                min="0"
                max={last.to_string()}
                value={index.to_string()}
                {oninput}
            />
        </div>
    }
}
