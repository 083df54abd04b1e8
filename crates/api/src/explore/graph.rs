//! The state graph of a small model, or a neighbourhood in a large one.

use indexmap::IndexMap;
use interleave_search::{PathState, Stepper};

use super::{Edge, Graph, MAX_CHOICES, Vertex};

/// A neighbourhood also shows what else could have followed this many of the path's last states.
const LAST_STATES: usize = 3;

struct Builder<'a> {
    stepper: &'a mut Stepper,
    /// By id, each with its parent.
    visits: IndexMap<String, (PathState, Option<usize>)>,
    edges: Vec<Edge>,
    /// The states whose steps are all among the edges.
    complete: Vec<usize>,
    room: usize,
}

impl Builder<'_> {
    fn add(&mut self, visit: &PathState, from: Option<usize>) -> Option<usize> {
        if !self.visits.contains_key(&visit.id) && self.visits.len() < self.room {
            self.visits.insert(visit.id.clone(), (visit.clone(), from));
        }
        let to = self.visits.get_index_of(&visit.id)?;
        let edge = from.filter(|&from| from != to).map(|from| Edge {
            from,
            to,
            action: visit.action.clone(),
        });
        self.edges.extend(edge);
        Some(to)
    }

    fn path_to(&self, state: Option<usize>) -> Vec<PathState> {
        let states = std::iter::successors(state, |&state| self.visits[state].1);
        let mut path: Vec<PathState> = states.map(|state| self.visits[state].0.clone()).collect();
        path.reverse();
        path
    }

    /// Adds what follows a state, or the initial states. Returns whether all of it fitted.
    fn expand(&mut self, state: Option<usize>) -> bool {
        let limit = MAX_CHOICES.max(self.room);
        let successors = self.stepper.successors(&self.path_to(state), limit);
        let mut is_complete = !successors.has_more && successors.fault.is_none();
        for successor in successors.listed.iter().filter(|next| next.is_within_constraints) {
            is_complete &= self.add(&successor.state, state).is_some();
        }
        self.complete.extend(state.filter(|_| is_complete));
        is_complete
    }

    fn add_path(&mut self, path: &[PathState]) -> Vec<usize> {
        let (mut states, room) = (Vec::new(), std::mem::replace(&mut self.room, usize::MAX));
        path.iter().for_each(|visit| states.extend(self.add(visit, states.last().copied())));
        self.room = room;
        states
    }

    fn finish(mut self, is_whole: bool) -> Graph {
        let mut states = Vec::new();
        for (index, (id, (visit, parent))) in self.visits.iter().enumerate() {
            let violated = self.stepper.violated(&self.path_to(Some(index)));
            let evaluator = self.stepper.evaluator();
            evaluator.load(&visit.state);
            let state = evaluator
                .variables()
                .into_iter()
                .map(|(name, value)| (name, evaluator.brief(value)))
                .collect();
            states.push(Vertex {
                id: id.clone(),
                state,
                parent: *parent,
                violated,
                has_more: !self.complete.contains(&index),
            });
        }
        self.edges.sort_by(|a, b| (a.from, a.to, &a.action).cmp(&(b.from, b.to, &b.action)));
        self.edges.dedup();
        Graph { states, edges: self.edges, is_whole }
    }
}

pub(super) fn around(stepper: &mut Stepper, path: &[PathState], max_states: usize) -> Graph {
    let mut builder = Builder {
        stepper,
        visits: IndexMap::new(),
        edges: Vec::new(),
        complete: Vec::new(),
        room: max_states,
    };
    let (mut is_whole, mut next) = (builder.expand(None), 0);
    while is_whole && next < builder.visits.len() {
        is_whole = builder.expand(Some(next));
        next += 1;
    }
    if is_whole || path.is_empty() {
        builder.add_path(path);
        return builder.finish(is_whole);
    }
    let mut builder =
        Builder { visits: IndexMap::new(), edges: Vec::new(), complete: Vec::new(), ..builder };
    let on_path = builder.add_path(path);
    let mut next = builder.visits.len();
    builder.room = max_states.max(next + max_states / 2);
    on_path.iter().rev().take(LAST_STATES).for_each(|&state| _ = builder.expand(Some(state)));
    while next < builder.visits.len() {
        builder.expand(Some(next));
        next += 1;
    }
    builder.finish(false)
}
