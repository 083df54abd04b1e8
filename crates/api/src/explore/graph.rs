//! The state graph of a small model, or the neighbourhood of a path in a large one.

use indexmap::IndexMap;
use interleave_search::{PathState, Stepper};

use super::{Edge, Graph, MAX_CHOICES, Vertex};

/// A neighbourhood also shows what else could have followed this many of the path's last states.
const LAST_STATES: usize = 3;

struct Node {
    state: PathState,
    parent: Option<usize>,
    /// Whether all its steps are among the edges.
    is_complete: bool,
}

/// A breadth-first search that stops adding states at `capacity`.
struct GraphBuilder<'a> {
    stepper: &'a mut Stepper,
    /// The keys are the states' ids.
    nodes: IndexMap<String, Node>,
    edges: Vec<Edge>,
    capacity: usize,
}

impl<'a> GraphBuilder<'a> {
    fn new(stepper: &'a mut Stepper, capacity: usize) -> GraphBuilder<'a> {
        GraphBuilder { stepper, nodes: IndexMap::new(), edges: Vec::new(), capacity }
    }

    /// Adds a step, and returns the index of its target unless there is no room for that.
    fn add_step(&mut self, from: Option<usize>, target: &PathState) -> Option<usize> {
        if !self.nodes.contains_key(&target.id) && self.nodes.len() < self.capacity {
            let node = Node { state: target.clone(), parent: from, is_complete: false };
            self.nodes.insert(target.id.clone(), node);
        }
        let to = self.nodes.get_index_of(&target.id)?;
        if let Some(from) = from
            && from != to
        {
            self.edges.push(Edge { from, to, action: target.action.clone() });
        }
        Some(to)
    }

    fn path_to(&self, last: Option<usize>) -> Vec<PathState> {
        let indices = std::iter::successors(last, |&index| self.nodes[index].parent);
        let mut path: Vec<_> = indices.map(|index| self.nodes[index].state.clone()).collect();
        path.reverse();
        path
    }

    /// Adds the successors of a state, or else the initial states. Returns whether they all fitted.
    fn expand(&mut self, source: Option<usize>) -> bool {
        let limit = MAX_CHOICES.max(self.capacity);
        let successors = self.stepper.successors(&self.path_to(source), limit);
        let mut is_complete = !successors.has_more && successors.fault.is_none();
        for successor in successors.listed.iter().filter(|next| next.is_within_constraints) {
            is_complete &= self.add_step(source, &successor.state).is_some();
        }
        if let Some(source) = source {
            self.nodes[source].is_complete |= is_complete;
        }
        is_complete
    }

    /// Adds the path whatever the capacity, and returns the indices of its states.
    fn add_path(&mut self, path: &[PathState]) -> Vec<usize> {
        let capacity = std::mem::replace(&mut self.capacity, usize::MAX);
        let mut indices = Vec::new();
        for state in path {
            indices.extend(self.add_step(indices.last().copied(), state));
        }
        self.capacity = capacity;
        indices
    }

    fn finish(mut self, is_whole: bool) -> Graph {
        let mut states = Vec::new();
        for (index, (id, node)) in self.nodes.iter().enumerate() {
            let violated = self.stepper.violated(&self.path_to(Some(index)));
            let evaluator = self.stepper.evaluator();
            evaluator.load(&node.state.state);
            let variables = evaluator.describer().variables().into_iter();
            states.push(Vertex {
                id: id.clone(),
                state: variables
                    .map(|(name, value)| (name, evaluator.values().brief(value)))
                    .collect(),
                parent: node.parent,
                violated,
                has_more: !node.is_complete,
            });
        }
        self.edges.sort_by(|a, b| (a.from, a.to, &a.action).cmp(&(b.from, b.to, &b.action)));
        self.edges.dedup();
        Graph { states, edges: self.edges, is_whole }
    }
}

pub(super) fn graph(stepper: &mut Stepper, path: &[PathState], max_states: usize) -> Graph {
    let mut builder = GraphBuilder::new(stepper, max_states);
    let mut is_whole = builder.expand(None);
    let mut next = 0;
    while is_whole && next < builder.nodes.len() {
        is_whole = builder.expand(Some(next));
        next += 1;
    }
    if !is_whole && !path.is_empty() {
        return neighbourhood(stepper, path, max_states);
    }
    builder.add_path(path);
    builder.finish(is_whole)
}

fn neighbourhood(stepper: &mut Stepper, path: &[PathState], max_states: usize) -> Graph {
    let mut builder = GraphBuilder::new(stepper, max_states);
    let on_path = builder.add_path(path);
    let mut next = builder.nodes.len();
    // Even a long path leaves room for some states around it.
    builder.capacity = max_states.max(next + max_states / 2);
    for &state in on_path.iter().rev().take(LAST_STATES) {
        builder.expand(Some(state));
    }
    while next < builder.nodes.len() {
        builder.expand(Some(next));
        next += 1;
    }
    builder.finish(false)
}
