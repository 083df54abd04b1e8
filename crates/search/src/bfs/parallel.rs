//! Sharing one round's states among threads, by guided self-scheduling (Polychronopoulos and Kuck).
//!
//! Each thread repeatedly claims a fixed fraction of the states that are left. Neighbouring states
//! share successors, so the early, long batches buffer few duplicates. The last batches are short,
//! so all threads end together.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};

use super::batch::{BatchOptions, ExpandedBatch};
use super::expander::Expander;
use crate::store::{Chunk, StateStore};

const STACK_BYTES: usize = 1 << 24;

struct WorkQueue {
    next: AtomicU32,
    end: u32,
    /// A batch is the states that are left, divided by this.
    divisor: u32,
    shortest_batch: u32,
}

impl WorkQueue {
    fn claim(&self) -> Option<Range<u32>> {
        let end_of = |first: u32| {
            let length = ((self.end - first) / self.divisor).max(self.shortest_batch);
            self.end.min(first + length)
        };
        let advance = |first: u32| (first < self.end).then(|| end_of(first));
        let first = self.next.fetch_update(Ordering::Relaxed, Ordering::Relaxed, advance).ok()?;
        Some(first..end_of(first))
    }

    /// Batches that were claimed earlier still finish, so no earlier finding is lost.
    fn close(&self) {
        self.next.fetch_max(self.end, Ordering::Relaxed);
    }
}

/// Expands the states with one thread for each expander. Returns the batches in order, and the
/// store's full chunks, which the calling thread packs while the others start.
pub(super) fn expand_states(
    expanders: &mut [Expander],
    store: &StateStore,
    states: Range<u32>,
    shortest_batch: u32,
    options: BatchOptions,
) -> (Vec<ExpandedBatch>, Vec<Chunk>) {
    let divisor = 2 * expanders.len() as u32 - 1;
    let queue =
        WorkQueue { next: AtomicU32::new(states.start), end: states.end, divisor, shortest_batch };
    let work = |thread: usize, expander: &mut Expander| {
        let mut batches = Vec::new();
        while let Some(sources) = queue.claim() {
            let batch = expander.expand_batch(store, sources, options);
            if batch.finding.is_some() {
                queue.close();
            }
            batches.push(ExpandedBatch { thread, ..batch });
        }
        batches
    };
    let (own, others) = expanders.split_at_mut(1);
    if others.is_empty() {
        return (work(0, &mut own[0]), store.rows.pack());
    }
    std::thread::scope(|scope| {
        let mut handles = Vec::new();
        for (thread, expander) in (1..).zip(others) {
            let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
            // A thread that cannot be started leaves its share to the others.
            handles.extend(builder.spawn_scoped(scope, move || work(thread, expander)).ok());
        }
        let chunks = store.rows.pack();
        let mut batches = work(0, &mut own[0]);
        for handle in handles {
            batches.extend(handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        batches.sort_by_key(|batch| batch.first_source);
        (batches, chunks)
    })
}
