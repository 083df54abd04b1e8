//! The allowance of work that lets each stage of the liveness check pause and resume.

/// Visiting a node or an edge takes about as long as this many instructions of the evaluator.
const WORK_PER_VISIT: u64 = 4;

/// A stage that finds its budget spent returns `Poll::Pending`, and goes on from the same place
/// when it is polled again. So the size of a budget never affects a result.
pub(crate) struct Budget {
    limit: u64,
    spent: u64,
}

impl Budget {
    /// Even a limit of zero allows one unit of work, so that every call makes progress.
    pub(crate) fn new(limit: u64) -> Budget {
        Budget { limit, spent: 0 }
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    #[inline]
    pub(super) fn is_spent(&self) -> bool {
        self.spent > self.limit
    }

    #[inline]
    pub(super) fn spend(&mut self, visits: usize) {
        self.spent += visits as u64 * WORK_PER_VISIT;
    }
}
