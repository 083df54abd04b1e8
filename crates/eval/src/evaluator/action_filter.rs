//! Ruling out many actions at once.
//!
//! Most actions begin by testing one slot, such as a process's `pc`, and stop there. The sieve learns which
//! actions each value of such a slot disables, so one look-up stands for trying them all.

use crate::WordMap;
use crate::values::Value;

/// A slot with more values than this is data, not control.
const MAX_VALUES: usize = 1_024;

#[derive(Clone, Default)]
struct ControlSlot {
    slot: usize,
    /// By value: where its row starts in `ActionFilter::rows`.
    rows: WordMap<u32>,
}

#[derive(Clone, Default)]
pub(crate) struct ActionFilter {
    control_slots: Vec<ControlSlot>,
    /// Each row has a bit for each action, set if it is disabled.
    rows: Vec<u64>,
    /// The actions that the last state sifted may enable.
    pub open: Vec<u64>,
    all: Vec<u64>,
}

impl ActionFilter {
    pub(crate) fn new(actions: usize) -> ActionFilter {
        let word = |index: usize| u64::MAX >> (64 - (actions - 64 * index).min(64));
        let all: Vec<u64> = (0..actions.div_ceil(64)).map(word).collect();
        ActionFilter { open: all.clone(), all, ..ActionFilter::default() }
    }

    #[inline]
    pub(crate) fn select(&mut self, state: &[Value]) {
        for (open, &all) in self.open.iter_mut().zip(&self.all) {
            *open = all;
        }
        for control in &self.control_slots {
            if let Some(row) = control.rows.get(state[control.slot].bits().into()) {
                for (open, disabled) in self.open.iter_mut().zip(&self.rows[row as usize..]) {
                    *open &= !disabled;
                }
            }
        }
    }

    /// Notes that the action is disabled whenever the slot has this value.
    pub(crate) fn learn(&mut self, action: usize, slot: usize, value: Value) {
        let index = self
            .control_slots
            .iter()
            .position(|control| control.slot == slot)
            .unwrap_or(self.control_slots.len());
        if index == self.control_slots.len() {
            self.control_slots.push(ControlSlot { slot, ..ControlSlot::default() });
        }
        let control = &mut self.control_slots[index];
        if control.rows.count() < MAX_VALUES {
            let row =
                control.rows.get_or_insert(value.bits().into(), self.rows.len() as u32) as usize;
            self.rows.resize(self.rows.len().max(row + self.all.len()), 0);
            self.rows[row + action / 64] |= 1 << (action % 64);
        }
    }
}
