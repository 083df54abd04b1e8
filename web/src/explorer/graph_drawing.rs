//! Draws the states and arrows of a graph that has been laid out.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use interleave_api::{Edge, Graph, Vertex};
use yew::prelude::*;

use super::canvas::Point;
use crate::trace::{Behaviour, Command, Control};

pub(super) const RADIUS: f64 = 12.0;

#[derive(PartialEq)]
pub(super) struct GraphLayout {
    pub(super) graph: Graph,
    /// There are none if the layout failed.
    pub(super) places: Vec<Point>,
}

/// Returns the state and those before it, back to an initial one.
pub(super) fn ancestors(graph: &Graph, state: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(state), |&state| graph.states[state].parent)
}

/// Returns the command that goes to the state: along the behaviour if the state is on it, or else
/// by a shortest path.
pub(super) fn go_to(graph: &Graph, path: &[String], state: usize) -> Command {
    if let Some(index) = path.iter().position(|id| *id == graph.states[state].id) {
        return Command::Control(Control::Seek(index));
    }
    let mut ancestor_ids: Vec<_> =
        ancestors(graph, state).map(|at| graph.states[at].id.clone()).collect();
    ancestor_ids.reverse();
    Command::GoToPath(ancestor_ids)
}

pub(super) fn description(state: &Vertex, separator: &str) -> String {
    let violations = state.violated.iter().map(|name| format!("violates {name}"));
    let values = state.state.iter().map(|(name, value)| format!("{name} = {value}"));
    violations.chain(values).collect::<Vec<_>>().join(separator)
}

#[derive(PartialEq, Properties)]
pub(super) struct GraphDrawingProps {
    pub(super) layout: Rc<GraphLayout>,
    pub(super) behaviour: Rc<Behaviour>,
    pub(super) current: Option<usize>,
    pub(super) picked: Option<usize>,
    pub(super) command: Callback<Command>,
}

/// Returns the SVG path between the borders of two states, and its midpoint. An edge that does not
/// go to the next column is curved.
fn curve((x0, y0): Point, (x1, y1): Point) -> (String, Point) {
    let curvature = if (1.0..100.0).contains(&(x1 - x0)) { 0.0 } else { 0.22 };
    let (x, y) = (x0.midpoint(x1) - curvature * (y1 - y0), y0.midpoint(y1) + curvature * (x1 - x0));
    let on_border = |from_x: f64, from_y: f64, distance: f64| {
        let part = distance / (x - from_x).hypot(y - from_y).max(1.0);
        format!(
            "{} {}",
            (from_x + part * (x - from_x)) as i32,
            (from_y + part * (y - from_y)) as i32
        )
    };
    let path = format!(
        "M{}Q{} {} {}",
        on_border(x0, y0, RADIUS),
        x as i32,
        y as i32,
        on_border(x1, y1, RADIUS + 3.0)
    );
    (path, (x.midpoint(x0.midpoint(x1)), y.midpoint(y0.midpoint(y1))))
}

#[component]
pub(super) fn GraphDrawing(
    GraphDrawingProps { layout, behaviour, current, picked, command }: &GraphDrawingProps,
) -> Html {
    let GraphLayout { graph, places } = &**layout;
    let path = &behaviour.path;
    let states: BTreeMap<_, _> =
        graph.states.iter().enumerate().map(|(at, state)| (&state.id, at)).collect();
    let visited: Vec<_> = path.iter().map(|id| states.get(id).copied()).collect();
    let after = visited.iter().skip(1).chain(behaviour.loop_start.map(|start| &visited[start]));
    let taken: BTreeSet<_> =
        visited.iter().zip(after).filter_map(|(from, to)| from.zip(*to)).collect();

    let arrow = |edge: &Edge| {
        let (d, (x, y)) = curve(places[edge.from], places[edge.to]);
        let is_taken = taken.contains(&(edge.from, edge.to));
        let is_back = places[edge.to].0 <= places[edge.from].0;
        // A name that is wider than its arrow stands clear of the states.
        let label_offset = if edge.action.len() > 6 { RADIUS as i32 + 6 } else { 6 };
        html! {
            <g class={classes!("arrow", is_taken.then_some("taken"), is_back.then_some("back"))}>
                <path {d}><title>{ &edge.action }</title></path>
                if is_taken && edge.action.len() <= 12 {
                    <text x={(x as i32).to_string()} y={(y as i32 - label_offset).to_string()}>{ &edge.action }</text>
                }
            </g>
        }
    };
    let node = |(at, state): (usize, &Vertex)| {
        let number = visited.iter().position(|visit| *visit == Some(at));
        let layout = layout.clone();
        let behaviour = behaviour.clone();
        let onclick = command.reform(move |_| go_to(&layout.graph, &behaviour.path, at));
        let class = classes!(
            "node",
            number.map(|_| "taken"),
            (*current == Some(at)).then_some("present"),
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
                <title>{ description(state, "\n") }</title>
                if *picked == Some(at) { <circle r="20" /> }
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
