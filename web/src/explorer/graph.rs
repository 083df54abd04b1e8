//! The state graph of a small model, or the neighbourhood of the present state, with the behaviour marked.

use std::collections::BTreeSet;
use std::rc::Rc;

use interleave_api::Graph;
use interleave_worker::{Found, Question};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::canvas::{Canvas, Point};
use super::network::{Chart, Network, RADIUS, ancestry, description, go_to};
use super::{Stand, use_answer};
use crate::widgets::counted;

const MOST_STATES: usize = 150;
const NEAR_STATES: usize = 40;
/// A neighbourhood is drawn with the whole way to it.
const LONGEST_WAY: usize = 400;

#[wasm_bindgen(raw_module = "./stage.js")]
extern "C" {
    #[wasm_bindgen(js_name = layOut)]
    fn lay_out(count: usize, links: JsValue, spine: JsValue, done: JsValue);
}

/// Only steps to the next depth shape the layout. So a column is a depth, and cycles cost no time.
fn chart(graph: Graph, path: &[String], done: Callback<Rc<Chart>>) {
    let position = |id: &String| graph.states.iter().position(|state| state.id == *id);
    let spine: Vec<_> = path.iter().take(LONGEST_WAY).filter_map(position).collect();
    let depths: Vec<_> =
        (0..graph.states.len()).map(|state| ancestry(&graph, state).count()).collect();
    let onward = graph.edges.iter().filter(|edge| depths[edge.to] == depths[edge.from] + 1);
    let links: BTreeSet<_> = onward.map(|edge| (edge.from, edge.to)).collect();
    let done = Closure::once_into_js(move |places: JsValue| {
        done.emit(Rc::new(Chart { graph, places: from_value(places).unwrap_or_default() }));
    });
    lay_out(
        depths.len(),
        to_value(&links).unwrap_or_default(),
        to_value(&spine).unwrap_or_default(),
        done,
    );
}

#[component]
pub(super) fn StateGraph(stand: &Stand) -> Html {
    let drawn = use_state(|| None::<Rc<Chart>>);
    let is_whole = drawn.as_ref().is_some_and(|chart| chart.graph.is_whole);
    let is_too_far = !is_whole && stand.index >= LONGEST_WAY;
    let is_large = use_state_eq(|| false);
    // The keyboard's cursor, which lasts as long as the state from which it was moved is the present one.
    let cursor = use_state_eq(|| None::<[String; 2]>);
    let max_states = if *is_large { NEAR_STATES } else { MOST_STATES };
    let inquiry = (!is_whole && !is_too_far).then(|| stand.here(Question::Graph { max_states }));
    let answer = use_answer(&stand.explorer, inquiry);
    let (latest, setter) = (answer.latest.clone(), drawn.setter());
    use_effect_with(latest.as_ref().map(|latest| latest.0.clone()), move |_| {
        match latest.as_deref() {
            Some((_, Ok(Found::Graph(graph)))) if !graph.is_whole && !*is_large => {
                is_large.set(true)
            }
            Some((inquiry, Ok(Found::Graph(graph)))) => {
                chart(
                    graph.clone(),
                    &inquiry.path,
                    Callback::from(move |chart| setter.set(Some(chart))),
                );
            }
            _ => {}
        }
    });
    let lead = |words: String| html! { <p class="lead">{ words }</p> };
    let chart = match (&*drawn, answer.latest.as_deref()) {
        _ if is_too_far => {
            return lead(format!(
                "The graph is drawn around the first {LONGEST_WAY} states of a trace."
            ));
        }
        (_, Some((_, Err(fault)))) => return stand.fault(fault),
        (Some(chart), _) if chart.places.is_empty() => {
            return lead("The graph's layout could not be loaded.".into());
        }
        (Some(chart), _) => chart,
        (None, _) => return html! { <p class="waiting">{ "Drawing…" }</p> },
    };
    let states = counted(chart.graph.states.len() as u64, "state");
    let title = if is_whole {
        format!("All {states}")
    } else {
        format!("{states} around state {}", stand.index + 1)
    };
    let here = &stand.behaviour.path[stand.index];
    let find = |id: &String| chart.graph.states.iter().position(|state| state.id == *id);
    let (present, pointed) =
        (find(here), cursor.as_ref().filter(|[from, _]| from == here).and_then(|[_, to]| find(to)));
    let at = pointed.or(present).unwrap_or(0);
    let (focus, keyed, stand_now) = (chart.places[at], chart.clone(), stand.clone());
    let on_key = move |event: KeyboardEvent| {
        let (states, path) = (&keyed.graph.states, &stand_now.behaviour.path);
        let point = |to: usize| {
            cursor.set(Some(
                [&path[stand_now.index], &states[to % states.len()].id].map(String::clone),
            ))
        };
        match event.key().as_str() {
            "n" | "N" => point(at + 1),
            "p" | "P" => point(at + states.len() - 1),
            "Enter" => {
                cursor.set(None);
                stand_now.command.emit(go_to(&keyed.graph, path, at));
            }
            _ => {}
        }
    };
    let far = |axis: fn(&Point) -> f64| chart.places.iter().map(axis).fold(0.0, f64::max) + RADIUS;
    html! {
        <>
            <Canvas
                label={format!("{title}; N and P pick a state, Enter goes there")}
                size={(far(|place| place.0), far(|place| place.1))}
                {focus}
                is_all={is_whole}
                {on_key}
            >
                <Network
                    chart={chart.clone()}
                    behaviour={stand.behaviour.clone()}
                    {present}
                    {pointed}
                    command={stand.command.clone()}
                />
            </Canvas>
            <p class="aside">
                { title }{ ". The trace is bold and numbered. A square violates something. " }
                if !is_whole { { "A dashed state has steps that are not drawn. " } }
                { "Click a state to go there, or pick one with N and P and press Enter." }
            </p>
            <p class="picked" aria-live="polite">
                { pointed.map(|at| description(&chart.graph.states[at], ", ")) }
            </p>
        </>
    }
}
