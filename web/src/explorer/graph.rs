//! Shows the state graph of a small model, or the neighbourhood of the present state, with the
//! behaviour marked.

use std::collections::BTreeSet;
use std::rc::Rc;

use interleave_api::Graph;
use interleave_worker::{QueryResult, Question};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::canvas::{Canvas, Point};
use super::graph_drawing::{GraphDrawing, GraphLayout, RADIUS, ancestors, description, go_to};
use super::{ToolContext, use_answer};
use crate::widgets::pluralised;

const MAX_STATES: usize = 150;
const NEIGHBOURHOOD_STATES: usize = 40;
/// A neighbourhood is drawn with the whole path to it, so that path must be short.
const MAX_PATH_LENGTH: usize = 400;

#[wasm_bindgen(raw_module = "./graphics.js")]
extern "C" {
    #[wasm_bindgen(js_name = layOut)]
    fn lay_out(count: usize, links: JsValue, trace_states: JsValue, done: JsValue);
}

/// Only steps to the next depth shape the layout. So a column is a depth, and cycles cost no time.
fn compute_layout(graph: Graph, path: &[String], done: Callback<Rc<GraphLayout>>) {
    let position = |id: &String| graph.states.iter().position(|state| state.id == *id);
    let trace_states: Vec<_> = path.iter().take(MAX_PATH_LENGTH).filter_map(position).collect();
    let depths: Vec<_> =
        (0..graph.states.len()).map(|state| ancestors(&graph, state).count()).collect();
    let onward = graph.edges.iter().filter(|edge| depths[edge.to] == depths[edge.from] + 1);
    let links: BTreeSet<_> = onward.map(|edge| (edge.from, edge.to)).collect();
    let done = Closure::once_into_js(move |places: JsValue| {
        done.emit(Rc::new(GraphLayout { graph, places: from_value(places).unwrap_or_default() }));
    });
    lay_out(
        depths.len(),
        to_value(&links).unwrap_or_default(),
        to_value(&trace_states).unwrap_or_default(),
        done,
    );
}

#[component]
pub(super) fn StateGraph(context: &ToolContext) -> Html {
    let drawn = use_state(|| None::<Rc<GraphLayout>>);
    let is_whole = drawn.as_ref().is_some_and(|layout| layout.graph.is_whole);
    let is_too_far = !is_whole && context.index >= MAX_PATH_LENGTH;
    let is_large = use_state_eq(|| false);
    // The keyboard's cursor holds the current state and the picked one, and lapses when the player
    // moves.
    let cursor = use_state_eq(|| None::<[String; 2]>);
    let max_states = if *is_large { NEIGHBOURHOOD_STATES } else { MAX_STATES };
    let query =
        (!is_whole && !is_too_far).then(|| context.query_here(Question::Graph { max_states }));
    let answer = use_answer(&context.explorer, query);
    let latest = answer.latest.clone();
    let setter = drawn.setter();
    use_effect_with(latest.as_ref().map(|latest| latest.0.clone()), move |_| {
        match latest.as_deref() {
            Some((_, Ok(QueryResult::Graph(graph)))) if !graph.is_whole && !*is_large => {
                is_large.set(true)
            }
            Some((query, Ok(QueryResult::Graph(graph)))) => {
                compute_layout(
                    graph.clone(),
                    &query.path,
                    Callback::from(move |layout| setter.set(Some(layout))),
                );
            }
            _ => {}
        }
    });
    let lead = |words: String| html! { <p class="lead">{ words }</p> };
    let layout = match (&*drawn, answer.latest.as_deref()) {
        _ if is_too_far => {
            return lead(format!(
                "The graph is drawn around the first {MAX_PATH_LENGTH} states of a trace."
            ));
        }
        (_, Some((_, Err(error)))) => return context.error(error),
        (Some(layout), _) if layout.places.is_empty() => {
            return lead("The graph's layout could not be loaded.".into());
        }
        (Some(layout), _) => layout,
        (None, _) => return html! { <p class="waiting">{ "Drawing…" }</p> },
    };
    let states = pluralised(layout.graph.states.len() as u64, "state");
    let title = if is_whole {
        format!("All {states}")
    } else {
        format!("{states} around state {}", context.index + 1)
    };
    let current_id = &context.behaviour.path[context.index];
    let find = |id: &String| layout.graph.states.iter().position(|state| state.id == *id);
    let current = find(current_id);
    let picked =
        cursor.as_ref().filter(|[from, _]| from == current_id).and_then(|[_, to]| find(to));
    let at = picked.or(current).unwrap_or(0);
    let focus = layout.places[at];
    let key_layout = layout.clone();
    let key_context = context.clone();
    let on_key = move |event: KeyboardEvent| {
        let states = &key_layout.graph.states;
        let path = &key_context.behaviour.path;
        let point = |to: usize| {
            cursor.set(Some(
                [&path[key_context.index], &states[to % states.len()].id].map(String::clone),
            ))
        };
        match event.key().as_str() {
            "n" | "N" => point(at + 1),
            "p" | "P" => point(at + states.len() - 1),
            "Enter" => {
                cursor.set(None);
                key_context.command.emit(go_to(&key_layout.graph, path, at));
            }
            _ => {}
        }
    };
    let far = |axis: fn(&Point) -> f64| layout.places.iter().map(axis).fold(0.0, f64::max) + RADIUS;
    html! {
        <>
            <Canvas
                label={format!("{title}; N and P pick a state, Enter goes there")}
                size={(far(|place| place.0), far(|place| place.1))}
                {focus}
                starts_fitted={is_whole}
                {on_key}
            >
                <GraphDrawing
                    layout={layout.clone()}
                    behaviour={context.behaviour.clone()}
                    {current}
                    {picked}
                    command={context.command.clone()}
                />
            </Canvas>
            <p class="aside">
                { title }{ ". The trace is bold and numbered. A square violates something. " }
                if !is_whole { { "A dashed state has steps that are not drawn. " } }
                { "Click a state to go there, or pick one with N and P and press Enter." }
            </p>
            <p class="picked" aria-live="polite">
                { picked.map(|at| description(&layout.graph.states[at], ", ")) }
            </p>
        </>
    }
}
