//! Ruling out many actions at once.
//!
//! Most actions begin by testing one slot, such as a process's `pc`, and stop there. The sieve learns which
//! actions each value of such a slot disables, so one look-up stands for trying them all.

use crate::WordMap;
use crate::values::Value;

/// A slot with more values than this is data, not control.
const MAX_VALUES: usize = 1_024;

#[derive(Clone, Default)]
struct Gate {
    slot: usize,
    /// By value: where its row starts in `Sieve::rows`.
    rows: WordMap<u32>,
}

#[derive(Clone, Default)]
pub(crate) struct Sieve {
    gates: Vec<Gate>,
    /// Each row has a bit for each action, set if it is disabled.
    rows: Vec<u64>,
    /// The actions that the last state sifted may enable.
    pub open: Vec<u64>,
    all: Vec<u64>,
}

impl Sieve {
    pub(crate) fn new(actions: usize) -> Sieve {
        let word = |index: usize| u64::MAX >> (64 - (actions - 64 * index).min(64));
        let all: Vec<u64> = (0..actions.div_ceil(64)).map(word).collect();
        Sieve { open: all.clone(), all, ..Sieve::default() }
    }

    #[inline]
    pub(crate) fn sift(&mut self, state: &[Value]) {
        self.open.iter_mut().zip(&self.all).for_each(|(open, &all)| *open = all);
        for gate in &self.gates {
            if let Some(row) = gate.rows.get(state[gate.slot].bits().into()) {
                self.open
                    .iter_mut()
                    .zip(&self.rows[row as usize..])
                    .for_each(|(open, disabled)| *open &= !disabled);
            }
        }
    }

    /// Notes that the action is disabled whenever the slot has this value.
    pub(crate) fn learn(&mut self, action: usize, slot: usize, value: Value) {
        let index =
            self.gates.iter().position(|gate| gate.slot == slot).unwrap_or(self.gates.len());
        if index == self.gates.len() {
            self.gates.push(Gate { slot, ..Gate::default() });
        }
        let gate = &mut self.gates[index];
        if gate.rows.count() < MAX_VALUES {
            let row = gate.rows.get_or_insert(value.bits().into(), self.rows.len() as u32) as usize;
            self.rows.resize(self.rows.len().max(row + self.all.len()), 0);
            self.rows[row + action / 64] |= 1 << (action % 64);
        }
    }
}
