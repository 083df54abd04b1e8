//! The two states that the machine reads variables from: a source and a successor.

use super::reads::ReadLog;
use crate::bytecode::Side;
use crate::layout::{Layout, VariableSlots};
use crate::values::{Heap, Value};

#[derive(Clone, Default)]
pub(crate) struct LoadedStates {
    pub layout: Layout,
    pub variable_names: Vec<String>,
    /// The slots of the source come first, then those of the successor.
    pub slots: Vec<Value>,
    pub reads: ReadLog,
    /// For each variable and side, this holds the whole value of a split variable, and the epoch in
    /// which it was joined from its parts.
    joined: Vec<(u64, Value)>,
    /// This advances whenever scratch space is freed, where the joined values lie.
    epoch: u64,
}

impl LoadedStates {
    pub(super) fn new(variable_names: Vec<String>) -> LoadedStates {
        LoadedStates { variable_names, epoch: 1, ..LoadedStates::default() }
    }

    pub(crate) fn set_layout(&mut self, layout: Layout) {
        self.slots = vec![Value::UNSET; 2 * layout.width];
        self.reads.resize(2 * layout.width);
        self.joined = vec![(0, Value::UNSET); 2 * layout.variables.len()];
        self.layout = layout;
    }

    #[inline(always)]
    pub(super) fn forget_joined(&mut self) {
        self.epoch += 1;
    }

    /// Returns a slot's value, and logs the read.
    #[inline(always)]
    pub(super) fn read(&mut self, slot: usize) -> Value {
        self.reads.note(slot);
        self.slots[slot]
    }

    /// Returns where a variable lies in `slots`.
    #[inline(always)]
    pub(crate) fn variable(&self, side: Side, var: u16) -> VariableSlots {
        let place = self.layout.variables[var as usize];
        VariableSlots { slot: place.slot + side as usize * self.layout.width, ..place }
    }

    /// Returns a variable's value, joining its parts if it is split.
    pub(crate) fn whole(&mut self, heap: &mut Heap, side: Side, var: u16) -> Value {
        let place = self.variable(side, var);
        let own = self.read(place.slot);
        if own != Value::SPLIT {
            return own;
        }
        if self.reads.is_recording() {
            for slot in place.slots() {
                self.reads.note(slot);
            }
        }
        let (epoch, whole) = &mut self.joined[2 * var as usize + side as usize];
        if *epoch != self.epoch {
            *epoch = self.epoch;
            *whole = place.join(heap, &self.slots[place.slots()][1..]);
        }
        *whole
    }

    /// Returns a split variable's value at `key`, if it has a slot for that in this state.
    #[inline(always)]
    pub(super) fn part(&mut self, heap: &Heap, side: Side, var: u16, key: Value) -> Option<Value> {
        let slot = self.variable(side, var).part(heap, key)?;
        Some(self.read(slot)).filter(|&part| part != Value::ABSENT)
    }

    /// Returns whether the variable differs between the source and the successor.
    pub(super) fn has_changed(&mut self, var: u16) -> bool {
        let width = self.layout.width;
        let mut slots = self.variable(Side::Source, var).slots();
        slots.any(|slot| self.read(slot) != self.read(slot + width))
    }
}
