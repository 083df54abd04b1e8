//! When liveness is checked during a search, and on how much of the state graph.
//!
//! An early check is due each time that the number of expanded states, or the depth, has doubled.
//! It covers the oldest sixteenth of the graph's edges, and is skipped unless that is twice what
//! the check before it covered. The sizes form a geometric series, so together the early checks
//! cover at most an eighth as many edges as the final one.
//!
//! The schedule depends only on counts that are the same for every budget and number of threads.
//! A clock, or the evaluator's count of work, would make the reported violation vary between runs.

use super::StateGraph;

/// A model below both limits is searched whole first. It thus reports a safety violation in
/// preference to a liveness violation, as TLC does, and its lasso is the nearest of all.
const FIRST_CHECK_STATES: u32 = 1 << 16;
const FIRST_CHECK_DEPTH: u32 = 1 << 10;

/// An early check covers one edge in this many.
const EARLY_SHARE: usize = 16;

/// After a request to stop, each check covers this many times the edges of the one before.
const STOPPING_GROWTH: usize = 4;
const FIRST_STOPPING_EDGES: usize = 1 << 14;

pub(crate) struct Schedule {
    next_states: u32,
    next_depth: u32,
    /// The latest check was allowed to cover this many edges.
    covered_edges: usize,
}

impl Schedule {
    pub(crate) fn new() -> Schedule {
        Schedule {
            next_states: FIRST_CHECK_STATES,
            next_depth: FIRST_CHECK_DEPTH,
            covered_edges: 0,
        }
    }

    /// The search must pause when it has expanded exactly this many states.
    pub(crate) fn next_pause(&self) -> u32 {
        self.next_states
    }

    /// Returns the number of states to check now, if an early check is due. `finished_depth` is
    /// the deepest level whose states are all expanded.
    pub(crate) fn early_check(&mut self, graph: &StateGraph, finished_depth: u32) -> Option<usize> {
        let has_doubled_states = graph.expanded_states() >= self.next_states as usize;
        let has_doubled_depth = finished_depth >= self.next_depth;
        if has_doubled_states {
            self.next_states = self.next_states.saturating_mul(2);
        }
        if has_doubled_depth {
            self.next_depth = self.next_depth.saturating_mul(2);
        }
        let edges = graph.edge_count() / EARLY_SHARE;
        if !(has_doubled_states || has_doubled_depth) || edges < 2 * self.covered_edges {
            return None;
        }
        self.covered_edges = edges;
        Some(graph.states_within(edges))
    }

    /// Returns the number of states to check next after a request to stop. The host may not wait
    /// for a check of the whole graph, so smaller ones come first.
    pub(crate) fn stopping_check(&mut self, graph: &StateGraph) -> usize {
        let edges = self.covered_edges.saturating_mul(STOPPING_GROWTH).max(FIRST_STOPPING_EDGES);
        self.covered_edges = edges;
        if edges >= graph.edge_count() / 2 {
            graph.expanded_states()
        } else {
            graph.states_within(edges)
        }
    }
}
