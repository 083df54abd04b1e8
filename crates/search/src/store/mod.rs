//! The set of states that a search has found.
//!
//! A state is a row of small numbers, one for each slot (`dictionary`). Rows are numbered in order
//! of discovery and bit-packed (`rows`). A hash table finds a row's number (`index`), and the row
//! itself is then compared, so two states are never confused as they may be by a fingerprint.

mod dictionary;
mod index;
mod rows;

pub(crate) use dictionary::ValueDictionary;
pub(crate) use index::{RowIndex, hash_cell, hash_row};
pub(crate) use rows::{Chunk, Rows, starts_with};

use crate::checker::StateChecker;

const INDEX_SHARDS: usize = 256;

/// An initial state has this in its parent column.
pub(crate) const NO_PARENT: u32 = 0;

/// A row starts with the key that identifies its state. Under a VIEW or SYMMETRY, the slots of the
/// first state to have that key follow; otherwise the key is the slots. The last column holds the
/// parent's number plus one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RowLayout {
    pub key_width: usize,
    pub first_slot: usize,
    pub parent_column: usize,
}

impl RowLayout {
    pub(crate) fn of(checker: &StateChecker) -> RowLayout {
        let key_width = checker.evaluator.key_width();
        let first_slot = if checker.plan.has_reduction { key_width } else { 0 };
        RowLayout { key_width, first_slot, parent_column: first_slot + checker.evaluator.width() }
    }

    pub(crate) fn width(self) -> usize {
        self.parent_column + 1
    }

    pub(crate) fn parent(self, row: &[u32]) -> Option<u32> {
        row[self.parent_column].checked_sub(1)
    }
}

pub(crate) struct StateStore {
    pub rows: Rows,
    pub index: RowIndex,
}

impl StateStore {
    pub(crate) fn new(layout: RowLayout) -> StateStore {
        StateStore { rows: Rows::new(layout.width()), index: RowIndex::new(INDEX_SHARDS) }
    }

    /// Returns the number of the state with this key.
    #[inline(always)]
    pub(crate) fn find(&self, hash: u64, key: &[u32]) -> Option<u32> {
        self.index.find(hash, |number| self.rows.starts_with(number as usize, key))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.rows.bytes() + self.index.bytes()
    }
}
