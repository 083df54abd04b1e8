//! Moving the threads' buffered states and edges into the store and the graph.
//!
//! Batches are merged in the order of their sources. So each state gets the number and the parent
//! that a search on one thread would give it, and the first finding is the same too.

use std::ops::Range;

use super::batch::{BUFFERED, ExpandedBatch, NewState};
use super::{Bfs, Halt};
use crate::Bound;
use crate::store::StateStore;

/// A larger number would collide with the `BUFFERED` bit.
const MAX_STATES: u64 = BUFFERED as u64 - 1;
/// The merge prefetches the index for this many states at a time.
const PREFETCHED_STATES: usize = 64;

impl Bfs {
    /// The batches must be in order. Those after a finding or a bound are dropped.
    pub(super) fn merge(&mut self, batches: Vec<ExpandedBatch>) -> Option<Halt> {
        let halt = batches.into_iter().find_map(|batch| self.merge_batch(batch));
        for expander in &mut self.expanders {
            expander.clear_buffers();
        }
        for numbers in &mut self.stored_numbers {
            numbers.clear();
        }
        halt
    }

    fn merge_batch(&mut self, batch: ExpandedBatch) -> Option<Halt> {
        let stored = self.merge_states(batch.thread, batch.new_states);
        self.merge_edges(batch.thread, batch.edges);
        if let Err(first_left_out) = stored {
            self.generated += u64::from(first_left_out.generated);
            return Some(Halt::Bounded(Bound::States));
        }
        self.generated += batch.generated;
        self.has_skipped_deep_state |= batch.has_skipped_deep_state;
        batch.finding.map(|finding| Halt::Found { thread: batch.thread, finding })
    }

    /// Fails with the first state that does not fit under the bound on states.
    fn merge_states(&mut self, thread: usize, states: Range<usize>) -> Result<(), NewState> {
        let StateStore { rows, index } = &mut self.store;
        let layout = self.expanders[0].layout;
        let limit = self.settings.max_states.min(MAX_STATES);
        for at in states.clone() {
            let expander = &self.expanders[thread];
            if (at - states.start).is_multiple_of(PREFETCHED_STATES) {
                let ahead = expander.new_states[at..states.end].iter().take(PREFETCHED_STATES);
                index.prefetch(ahead.map(|state| state.hash));
            }
            let state = expander.new_states[at];
            let row = &expander.new_rows[at * layout.width()..][..layout.width()];
            let next_number = rows.len() as u32;
            // Another thread may have buffered the same state in this round.
            let is_same = |other: u32| rows.starts_with(other as usize, &row[..layout.key_width]);
            let known = if u64::from(next_number) < limit {
                index.find_or_insert(state.hash, next_number, is_same)
            } else {
                Some(index.find(state.hash, is_same).ok_or(state)?)
            };
            if known.is_none() {
                rows.push(row);
                self.expanders[0].action_counts[state.label as usize].distinct += 1;
            }
            self.stored_numbers[thread].push(known.unwrap_or(next_number));
        }
        Ok(())
    }

    /// Adds the edges up to the first whose target did not fit in the store. That edge is the same
    /// however the states were shared among threads.
    fn merge_edges(&mut self, thread: usize, edges: Range<usize>) {
        let expander = &self.expanders[thread];
        let letters = expander.edge_letters.chunks_exact(expander.checker.letter_words());
        for (edge, letter) in expander.edges[edges.clone()].iter().zip(letters.skip(edges.start)) {
            let mut target = edge.target;
            if target & BUFFERED != 0 {
                match self.stored_numbers[thread].get((target ^ BUFFERED) as usize) {
                    Some(&stored) => target = stored,
                    None => return,
                }
            }
            self.graph.add_edge(edge.source, target, letter);
        }
    }
}
