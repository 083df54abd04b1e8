//! Building a lasso: a shortest path to a fair component, then a fair cycle within it.
//!
//! Finding the shortest fair cycle is NP-hard, so the cycle is greedy. It goes by breadth-first
//! search to the nearest edge that answers an open request, again and again, and then back to its
//! start. The way back may make new requests, which are answered in turn.

use std::collections::VecDeque;
use std::task::{Poll, ready};

use hashbrown::HashMap;

use super::fair_cycle::{FairComponent, MarkSummary};
use super::graph::StateEdge;
use super::product::{Edge, Product};
use super::tarjan::intersects;
use super::{Budget, StateGraph};
use crate::Hasher;

/// A look-up in a hash table takes about as long as visiting this many edges.
const VISITS_PER_LOOKUP: usize = 4;

/// A state of a lasso, with the number of the letter on the edge that leaves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LassoStep {
    pub state: u32,
    pub letter: u32,
}

impl LassoStep {
    fn new(product: &Product, source: u32, edge_kind: u32) -> LassoStep {
        LassoStep {
            state: product.nodes[source as usize].state,
            letter: product.edge_kinds[edge_kind as usize].letter,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lasso {
    pub steps: Vec<LassoStep>,
    /// The last step leads back to the state of the step with this index.
    pub loop_start: usize,
}

impl Lasso {
    /// Returns the stem that leads to a node. The loop is still empty.
    fn stem(product: &Product, mut node: u32) -> Lasso {
        let mut steps = Vec::new();
        while let Some((parent, edge_kind)) = product.nodes[node as usize].parent {
            steps.push(LassoStep::new(product, parent, edge_kind));
            node = parent;
        }
        steps.reverse();
        Lasso { loop_start: steps.len(), steps }
    }

    /// Returns the behaviour that goes to a node and stutters there for ever.
    pub(super) fn stuttering_at(graph: &StateGraph, product: &Product, node: u32) -> Lasso {
        let mut lasso = Lasso::stem(product, node);
        let state = product.nodes[node as usize].state;
        lasso.steps.push(LassoStep { state, letter: graph.stuttering_edge(state).letter });
        lasso
    }

    /// Drops the stuttering steps, and starts the loop as early as possible.
    pub(super) fn without_stuttering(&self, graph: &StateGraph) -> Lasso {
        let mut stem = Vec::new();
        let mut cycle = Vec::new();
        for (index, &step) in self.steps.iter().enumerate() {
            let target = self.steps.get(index + 1).unwrap_or(&self.steps[self.loop_start]).state;
            if graph.stuttering_edge(step.state) == (StateEdge { target, letter: step.letter }) {
                continue;
            }
            if index < self.loop_start { stem.push(step) } else { cycle.push(step) }
        }
        if cycle.is_empty() {
            cycle.push(self.steps[self.loop_start]);
        }
        // A stem that ends as the cycle does has entered the cycle already.
        let backwards = stem.iter().rev().zip(cycle.iter().rev().cycle());
        let shared = backwards.take_while(|(in_stem, in_cycle)| in_stem == in_cycle).count();
        let loop_start = stem.len() - shared;
        let rotation = shared % cycle.len();
        stem.truncate(loop_start);
        cycle.rotate_right(rotation);
        Lasso { steps: [stem, cycle].concat(), loop_start }
    }
}

pub(super) struct LassoBuilder {
    component: FairComponent,
    is_in_component: Vec<bool>,
    lasso: Lasso,
    /// This covers the edges of the cycle so far.
    summary: MarkSummary,
    /// The current breadth-first search reached each of these nodes from that node, by that edge.
    reached_by: HashMap<u32, Option<(u32, Edge)>, Hasher>,
    queue: VecDeque<u32>,
}

impl LassoBuilder {
    pub(super) fn new(product: &Product, component: FairComponent) -> LassoBuilder {
        let mut is_in_component = vec![false; product.nodes.len()];
        for &node in &component.subgraph.nodes {
            is_in_component[node as usize] = true;
        }
        let entry = component.entry;
        let mut builder = LassoBuilder {
            component,
            is_in_component,
            lasso: Lasso::stem(product, entry),
            summary: MarkSummary::new(product.mark_words),
            reached_by: HashMap::default(),
            queue: VecDeque::new(),
        };
        builder.search_from(entry);
        builder
    }

    pub(super) fn poll(&mut self, product: &Product, budget: &mut Budget) -> Poll<Lasso> {
        while let Some((source, edge)) = ready!(self.find_wanted_edge(product, budget)) {
            self.append_path(product, source, edge);
            if edge.target == self.component.entry && self.summary.is_all_answered() {
                break;
            }
            self.search_from(edge.target);
        }
        Poll::Ready(std::mem::take(&mut self.lasso))
    }

    fn search_from(&mut self, node: u32) {
        self.reached_by = [(node, None)].into_iter().collect();
        self.queue = VecDeque::from([node]);
    }

    /// Returns the nearest wanted edge with its source. A fair component always has one.
    fn find_wanted_edge(
        &mut self,
        product: &Product,
        budget: &mut Budget,
    ) -> Poll<Option<(u32, Edge)>> {
        while !budget.is_spent() {
            let Some(node) = self.queue.pop_front() else { return Poll::Ready(None) };
            let edges = product.edges(node);
            budget.spend(1 + VISITS_PER_LOOKUP * edges.len());
            for &edge in edges {
                if !self.is_in_component[edge.target as usize]
                    || !self.component.subgraph.allows(product, edge)
                {
                    continue;
                }
                if self.is_wanted(product, edge) {
                    return Poll::Ready(Some((node, edge)));
                }
                if self.reached_by.try_insert(edge.target, Some((node, edge))).is_ok() {
                    self.queue.push_back(edge.target);
                }
            }
        }
        Poll::Pending
    }

    fn is_wanted(&self, product: &Product, edge: Edge) -> bool {
        if self.summary.is_all_answered() {
            edge.target == self.component.entry
        } else {
            intersects(&self.summary.unanswered, product.marks(edge).responses)
        }
    }

    fn append_path(&mut self, product: &Product, last_source: u32, last_edge: Edge) {
        let first_new = self.lasso.steps.len();
        let mut next = Some((last_source, last_edge));
        while let Some((source, edge)) = next {
            self.summary.add(product.marks(edge));
            self.lasso.steps.push(LassoStep::new(product, source, edge.kind));
            next = self.reached_by[&source];
        }
        self.lasso.steps[first_new..].reverse();
    }
}
