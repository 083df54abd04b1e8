//! What a thread hands over after it has expanded a batch of consecutive states.

use std::ops::Range;

use interleave_eval::Value;

use crate::Finding;

/// This bit marks the number of a state that is in a thread's buffer and not yet in the store.
pub(super) const BUFFERED: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(super) struct BatchOptions {
    /// All states of a batch have this depth.
    pub depth: u32,
    /// At the bound on depth, a new successor is neither stored nor checked.
    pub is_at_max_depth: bool,
    pub checks_deadlock: bool,
}

/// A finding, with the states that lead to it.
pub(crate) struct FindingAt {
    pub finding: Finding,
    /// This stored state was being expanded. There is none while initial states are generated.
    pub source: Option<u32>,
    /// This is present if the finding is about a successor, which may never have been stored.
    pub successor: Option<Vec<Value>>,
}

/// The ranges point into the buffers of the thread's `Expander`.
#[derive(Default)]
pub(super) struct ExpandedBatch {
    pub thread: usize,
    pub first_source: u32,
    pub new_states: Range<usize>,
    pub edges: Range<usize>,
    pub generated: u64,
    /// Whether a new state was left out for being too deep.
    pub has_skipped_deep_state: bool,
    /// The batch ended early with this finding.
    pub finding: Option<FindingAt>,
}

/// The merge needs this much of a buffered state, beside its row.
#[derive(Clone, Copy)]
pub(super) struct NewState {
    pub hash: u64,
    /// The step that reached the state had this label.
    pub label: u32,
    /// Its batch had generated this many states when it was found.
    pub generated: u32,
}

/// A step of the state graph, which is recorded only for liveness. Its target may be `BUFFERED`.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub source: u32,
    pub target: u32,
}
