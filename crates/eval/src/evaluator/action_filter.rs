//! Ruling out many actions at once, by guards that are learnt while the search runs.
//!
//! Most actions begin by testing one slot, such as a process's `pc`, and stop there. When an action
//! is disabled after reading one slot alone, it is disabled in every state with that value there.
//! The filter keeps a bit set of such actions for each value, so one look-up stands for trying them
//! all.

use crate::WordMap;
use crate::values::Value;

/// A slot with more values than this holds data, and the filter stops learning about it.
const MAX_VALUES: usize = 1_024;

#[derive(Clone, Default)]
struct ControlSlot {
    slot: usize,
    /// This maps each value to the start of its row in `ActionFilter::disabled`.
    rows: WordMap<u32>,
}

#[derive(Clone, Default)]
pub(super) struct ActionFilter {
    control_slots: Vec<ControlSlot>,
    /// Each row has a bit for each action, which is set if the action is disabled.
    disabled: Vec<u64>,
    /// `select` leaves a bit here for each action that may be enabled.
    pub candidates: Vec<u64>,
    all_actions: Vec<u64>,
}

impl ActionFilter {
    pub(super) fn new(actions: usize) -> ActionFilter {
        let word = |index: usize| u64::MAX >> (64 - (actions - 64 * index).min(64));
        let all_actions: Vec<u64> = (0..actions.div_ceil(64)).map(word).collect();
        ActionFilter { candidates: all_actions.clone(), all_actions, ..ActionFilter::default() }
    }

    #[inline]
    pub(super) fn select(&mut self, state: &[Value]) {
        for (candidates, &all) in self.candidates.iter_mut().zip(&self.all_actions) {
            *candidates = all;
        }
        for control in &self.control_slots {
            let Some(row) = control.rows.get(state[control.slot].bits().into()) else { continue };
            for (candidates, disabled) in
                self.candidates.iter_mut().zip(&self.disabled[row as usize..])
            {
                *candidates &= !disabled;
            }
        }
    }

    /// Notes that the action is disabled whenever the slot has this value.
    pub(super) fn learn(&mut self, action: usize, slot: usize, value: Value) {
        let known = self.control_slots.iter().position(|control| control.slot == slot);
        let index = known.unwrap_or(self.control_slots.len());
        if known.is_none() {
            self.control_slots.push(ControlSlot { slot, ..ControlSlot::default() });
        }
        let rows = &mut self.control_slots[index].rows;
        if rows.count() < MAX_VALUES {
            let row = rows.get_or_insert(value.bits().into(), self.disabled.len() as u32) as usize;
            self.disabled.resize(self.disabled.len().max(row + self.all_actions.len()), 0);
            self.disabled[row + action / 64] |= 1 << (action % 64);
        }
    }
}
