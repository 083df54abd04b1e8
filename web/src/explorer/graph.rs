//! The state graph of a small model, or the neighbourhood of the present state, with the behaviour marked.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use interleave_api::{Edge, Graph, Vertex};
use interleave_worker::{Found, Question};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::canvas::{Canvas, Point};
use super::{Stand, use_answer};
use crate::trace::{Behaviour, Command, Control};
use crate::widgets::counted;

const MOST_STATES: usize = 150;
const NEAR_STATES: usize = 40;
/// A neighbourhood is drawn with the whole way to it.
const LONGEST_WAY: usize = 400;
const RADIUS: f64 = 12.0;

#[wasm_bindgen(raw_module = "./stage.js")]
extern "C" {
    #[wasm_bindgen(js_name = layOut)]
    fn lay_out(count: usize, links: JsValue, spine: JsValue, done: JsValue);
}

#[derive(PartialEq)]
struct Chart {
    graph: Graph,
    /// Empty if the layout failed.
    places: Vec<Point>,
}

/// The state and those before it, back to an initial one.
fn ancestry(graph: &Graph, state: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(state), |&state| graph.states[state].parent)
}

/// Only steps to the next depth shape the layout. So a column is a depth, and cycles cost no time.
fn chart(graph: Graph, path: &[String], done: Callback<Rc<Chart>>) {
    let position = |id: &String| graph.states.iter().position(|state| state.id == *id);
    let spine: Vec<_> = path.iter().take(LONGEST_WAY).filter_map(position).collect();
    let depths: Vec<_> = (0..graph.states.len()).map(|state| ancestry(&graph, state).count()).collect();
    let onward = graph.edges.iter().filter(|edge| depths[edge.to] == depths[edge.from] + 1);
    let links: BTreeSet<_> = onward.map(|edge| (edge.from, edge.to)).collect();
    let done = Closure::once_into_js(move |places: JsValue| {
        done.emit(Rc::new(Chart { graph, places: from_value(places).unwrap_or_default() }));
    });
    lay_out(depths.len(), to_value(&links).unwrap_or_default(), to_value(&spine).unwrap_or_default(), done);
}

#[component]
pub(super) fn StateGraph(stand: &Stand) -> Html {
    let drawn = use_state(|| None::<Rc<Chart>>);
    let is_whole = drawn.as_ref().is_some_and(|chart| chart.graph.is_whole);
    let is_too_far = !is_whole && stand.index >= LONGEST_WAY;
    let is_large = use_state_eq(|| false);
    let max_states = if *is_large { NEAR_STATES } else { MOST_STATES };
    let inquiry = (!is_whole && !is_too_far).then(|| stand.here(Question::Graph { max_states }));
    let answer = use_answer(&stand.explorer, inquiry);
    let (latest, setter) = (answer.latest.clone(), drawn.setter());
    use_effect_with(latest.as_ref().map(|latest| latest.0.clone()), move |_| match latest.as_deref() {
        Some((_, Ok(Found::Graph(graph)))) if !graph.is_whole && !*is_large => is_large.set(true),
        Some((inquiry, Ok(Found::Graph(graph)))) => {
            chart(graph.clone(), &inquiry.path, Callback::from(move |chart| setter.set(Some(chart))));
        }
        _ => {}
    });
    let lead = |words: String| html! { <p class="lead">{ words }</p> };
    let chart = match (&*drawn, answer.latest.as_deref()) {
        _ if is_too_far => {
            return lead(format!("The graph is drawn around the first {LONGEST_WAY} states of a trace."));
        }
        (_, Some((_, Err(fault)))) => return stand.fault(fault),
        (Some(chart), _) if chart.places.is_empty() => {
            return lead("The graph's layout could not be loaded.".into());
        }
        (Some(chart), _) => chart,
        (None, _) => return html! { <p class="waiting">{ "Drawing…" }</p> },
    };
    let states = counted(chart.graph.states.len() as u64, "state");
    let title =
        if is_whole { format!("All {states}") } else { format!("{states} around state {}", stand.index + 1) };
    let present = chart.graph.states.iter().position(|state| state.id == stand.behaviour.path[stand.index]);
    let focus = chart.places[present.unwrap_or(0)];
    let far = |axis: fn(&Point) -> f64| chart.places.iter().map(axis).fold(0.0, f64::max) + RADIUS;
    html! {
        <>
            <Canvas
                label={title.clone()}
                size={(far(|place| place.0), far(|place| place.1))}
                {focus}
                is_all={is_whole}
            >
                <Network
                    chart={chart.clone()}
                    behaviour={stand.behaviour.clone()}
                    {present}
                    command={stand.command.clone()}
                />
            </Canvas>
            <p class="aside">
                { title }{ ". The trace is bold and numbered. A square violates something. " }
                if !is_whole { { "A dashed state has steps that are not drawn. " } }
                { "Click a state to go there." }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct NetworkProps {
    chart: Rc<Chart>,
    behaviour: Rc<Behaviour>,
    present: Option<usize>,
    command: Callback<Command>,
}

/// From rim to rim, and its middle. A step that does not go to the next column bows out of the way.
fn curve((x0, y0): Point, (x1, y1): Point) -> (String, Point) {
    let bow = if (1.0..100.0).contains(&(x1 - x0)) { 0.0 } else { 0.22 };
    let (x, y) = (x0.midpoint(x1) - bow * (y1 - y0), y0.midpoint(y1) + bow * (x1 - x0));
    let rim = |from_x: f64, from_y: f64, distance: f64| {
        let part = distance / (x - from_x).hypot(y - from_y).max(1.0);
        format!("{} {}", (from_x + part * (x - from_x)) as i32, (from_y + part * (y - from_y)) as i32)
    };
    let path = format!("M{}Q{} {} {}", rim(x0, y0, RADIUS), x as i32, y as i32, rim(x1, y1, RADIUS + 3.0));
    (path, (x.midpoint(x0.midpoint(x1)), y.midpoint(y0.midpoint(y1))))
}

#[component]
fn Network(NetworkProps { chart, behaviour, present, command }: &NetworkProps) -> Html {
    let (Chart { graph, places }, path) = (&**chart, &behaviour.path);
    let states: BTreeMap<_, _> = graph.states.iter().enumerate().map(|(at, state)| (&state.id, at)).collect();
    let visited: Vec<_> = path.iter().map(|id| states.get(id).copied()).collect();
    let after = visited.iter().skip(1).chain(behaviour.loop_start.map(|start| &visited[start]));
    let taken: BTreeSet<_> = visited.iter().zip(after).filter_map(|(from, to)| from.zip(*to)).collect();

    let arrow = |edge: &Edge| {
        let (d, (x, y)) = curve(places[edge.from], places[edge.to]);
        let is_taken = taken.contains(&(edge.from, edge.to));
        let is_back = places[edge.to].0 <= places[edge.from].0;
        html! {
            <g class={classes!("arrow", is_taken.then_some("taken"), is_back.then_some("back"))}>
                <path {d}><title>{ &edge.action }</title></path>
                if is_taken && edge.action.len() <= 12 {
                    <text x={(x as i32).to_string()} y={(y as i32 - 6).to_string()}>{ &edge.action }</text>
                }
            </g>
        }
    };
    let node = |(at, state): (usize, &Vertex)| {
        let number = visited.iter().position(|visit| *visit == Some(at));
        let chart = chart.clone();
        let onclick = command.reform(move |_| match number {
            Some(index) => Command::Control(Control::Seek(index)),
            None => {
                let mut way: Vec<_> =
                    ancestry(&chart.graph, at).map(|at| chart.graph.states[at].id.clone()).collect();
                way.reverse();
                Command::Follow(way)
            }
        });
        let violations = state.violated.iter().map(|name| format!("violates {name}"));
        let lines: Vec<_> =
            violations.chain(state.state.iter().map(|(name, value)| format!("{name} = {value}"))).collect();
        let class = classes!(
            "node",
            number.map(|_| "taken"),
            (*present == Some(at)).then_some("present"),
            (!state.violated.is_empty()).then_some("violating"),
            state.has_more.then_some("open"),
        );
        let corner = if state.violated.is_empty() { "12" } else { "2" };
        html! {
            <g
                {class}
                transform={format!("translate({} {})", places[at].0 as i32, places[at].1 as i32)}
                {onclick}
            >
                <title>{ lines.join("\n") }</title>
                <rect x="-12" y="-12" width="24" height="24" rx={corner} />
                if let Some(index) = number { <text y="4">{ index + 1 }</text> }
            </g>
        }
    };
    // The behaviour's own steps are drawn last, on top.
    let (own, others): (Vec<_>, Vec<_>) =
        graph.edges.iter().partition(|edge| taken.contains(&(edge.from, edge.to)));
    html! {
        <>
            <defs>
                for id in ["graph-tip", "graph-tip-taken"] {
                    <marker
                        {id}
                        viewBox="0 0 8 8"
                        refX="6"
                        refY="4"
                        markerWidth="8"
                        markerHeight="8"
                        markerUnits="userSpaceOnUse"
                        orient="auto"
                    >
                        <path d="M0 0L8 4L0 8z" />
                    </marker>
                }
            </defs>
            { for others.into_iter().chain(own).map(arrow) }
            { for graph.states.iter().enumerate().map(node) }
        </>
    }
}
