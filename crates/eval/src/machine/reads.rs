//! Dynamic dependency tracking: recording which slots an evaluation reads.
//!
//! Recordings nest, as calls do. They share one log, in which an inner recording's reads remain as
//! reads of the outer one. Each slot is stamped with the recording that last logged it, so a
//! repeated read costs one comparison.

#[derive(Clone, Debug, Default)]
pub(crate) struct ReadLog {
    log: Vec<u32>,
    /// For each slot, this holds the stamp of the recording that last logged it.
    logged_by: Vec<u64>,
    /// This is the stamp of the innermost recording, or zero if there is none.
    current: u64,
    last_stamp: u64,
}

/// This marks where a recording began.
#[derive(Clone, Copy, Debug)]
pub(super) struct LogPosition {
    outer_stamp: u64,
    first_read: usize,
}

impl ReadLog {
    pub(super) fn resize(&mut self, slots: usize) {
        self.logged_by = vec![0; slots];
    }

    #[inline(always)]
    pub(super) fn is_recording(&self) -> bool {
        self.current != 0
    }

    #[inline(always)]
    pub(super) fn note(&mut self, slot: usize) {
        if self.is_recording() && self.logged_by[slot] != self.current {
            self.logged_by[slot] = self.current;
            self.log.push(slot as u32);
        }
    }

    pub(super) fn start(&mut self) -> LogPosition {
        if !self.is_recording() {
            self.log.clear();
        }
        self.last_stamp += 1;
        let outer_stamp = std::mem::replace(&mut self.current, self.last_stamp);
        LogPosition { outer_stamp, first_read: self.log.len() }
    }

    /// Ends the innermost recording, and returns its slots in the order of their first reads.
    pub(super) fn finish(&mut self, start: LogPosition) -> &[u32] {
        // Inner recordings may have logged a slot again. A fresh stamp finds the repeats.
        self.last_stamp += 1;
        let mut kept = start.first_read;
        for index in start.first_read..self.log.len() {
            let slot = self.log[index];
            if self.logged_by[slot as usize] != self.last_stamp {
                self.logged_by[slot as usize] = self.last_stamp;
                self.log[kept] = slot;
                kept += 1;
            }
        }
        self.log.truncate(kept);
        self.current = start.outer_stamp;
        self.since(start)
    }

    pub(super) fn since(&self, start: LogPosition) -> &[u32] {
        &self.log[start.first_read..]
    }

    /// Returns the slots read in the outermost recording that ended last.
    pub(crate) fn last(&self) -> &[u32] {
        &self.log
    }
}
