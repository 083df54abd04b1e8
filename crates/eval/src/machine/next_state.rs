//! The state that an action is building.
//!
//! Each variable has a register, its *cell*. The cell holds `UNSET` until the action assigns the
//! variable, and then its next value in one of three forms:
//!
//! - `KEEP`, if the value is that in the source;
//! - a `Kind::Patch`, if it is the source's with some parts replaced, as after `EXCEPT`;
//! - any other value, as itself.
//!
//! The first two neither read nor write the slots that stay as they are. So a cached action depends
//! on few slots, and a step has few writes.

use super::Machine;
use crate::bytecode::{Reg, Side};
use crate::fault::{EvalResult, Fault, FaultKind};
use crate::values::{Kind, Value};

/// A patch is a linked list. Its items are a slot, the slot's new value, and the earlier patch or
/// `KEEP`.
const SLOT: usize = 0;
const PART: usize = 1;
const EARLIER: usize = 2;

impl Machine {
    /// Returns whether a next value is `KEEP` or a patch.
    fn is_relative(&self, next: Value) -> bool {
        next == Value::KEEP || self.heap.kind(next) == Some(Kind::Patch)
    }

    /// Returns the value that a next value stands for.
    fn resolve(&mut self, var: u16, next: Value) -> Value {
        if !self.is_relative(next) {
            return next;
        }
        let current = self.states.whole(&mut self.heap, Side::Source, var);
        if next == Value::KEEP {
            return current;
        }
        let place = self.states.variable(Side::Source, var);
        let parts: Vec<Value> = place
            .slots()
            .skip(1)
            .map(|slot| self.patched_part(next, slot).unwrap_or(self.states.slots[slot]))
            .collect();
        place.join(&mut self.heap, &parts)
    }

    #[inline]
    fn patched_part(&self, mut patch: Value, slot: usize) -> Option<Value> {
        while patch != Value::KEEP {
            let items = self.heap.items(patch);
            if items[SLOT].as_count() == slot {
                return Some(items[PART]);
            }
            patch = items[EARLIER];
        }
        None
    }

    /// Returns the slot that a patch of `next` at `key` would change, if the variable is split in
    /// this state.
    #[inline(always)]
    fn patchable(&mut self, var: u16, next: Value, key: Value) -> Option<usize> {
        let slot = self.states.variable(Side::Source, var).part(&self.heap, key)?;
        let is_split = self.is_relative(next) && self.states.read(slot) != Value::ABSENT;
        is_split.then_some(slot)
    }

    pub(super) fn lookup_patched(
        &mut self,
        var: u16,
        next: Value,
        key: Value,
    ) -> EvalResult<Option<Value>> {
        if let Some(slot) = self.patchable(var, next, key) {
            return Ok(Some(self.patched_part(next, slot).unwrap_or(self.states.slots[slot])));
        }
        let whole = self.resolve(var, next);
        self.lookup(whole, key)
    }

    pub(super) fn patch(
        &mut self,
        var: u16,
        next: Value,
        key: Value,
        part: Value,
    ) -> EvalResult<Value> {
        if let Some(slot) = self.patchable(var, next, key) {
            let part = self.materialize(part)?;
            return Ok(self.heap.make(Kind::Patch, &[Value::count(slot), part, next]));
        }
        let whole = self.resolve(var, next);
        self.replace(whole, key, part)
    }

    /// Gives a cell its value. If it has one already, returns whether the two are equal.
    #[inline(always)]
    pub(super) fn assign(&mut self, cell: Reg, var: u16, next: Value) -> EvalResult<bool> {
        match self.get(cell) {
            Value::UNSET => {
                self.backtracker.set(&mut self.registers, cell, next);
                Ok(true)
            }
            earlier => self.are_equal_next_values(var, earlier, next),
        }
    }

    fn are_equal_next_values(&mut self, var: u16, a: Value, b: Value) -> EvalResult<bool> {
        if a == b {
            return Ok(true);
        }
        let a = self.resolve(var, a);
        let b = self.resolve(var, b);
        self.equal(a, b)
    }

    pub(super) fn has_changed(&mut self, cell: Reg, var: u16) -> EvalResult<bool> {
        let next = self.get(cell);
        if self.heap.kind(next) == Some(Kind::Patch) {
            let mut slots = self.states.variable(Side::Source, var).slots();
            self.heap.take_comparison_problem();
            let has_changed = slots.any(|slot| {
                self.patched_part(next, slot)
                    .is_some_and(|part| self.heap.compare(part, self.states.slots[slot]).is_ne())
            });
            if !self.heap.is_undecided() {
                return Ok(has_changed);
            }
        }
        Ok(next == Value::UNSET || !self.are_equal_next_values(var, next, Value::KEEP)?)
    }

    /// Reads a cell, and fails if it has no value yet.
    #[inline(always)]
    pub(super) fn assigned(&mut self, cell: Reg, var: u16, primed: bool) -> EvalResult<Value> {
        let next = self.get(cell);
        if next.is_marker() || self.is_relative(next) {
            self.assigned_slow(cell, var, primed)
        } else {
            Ok(next)
        }
    }

    fn assigned_slow(&mut self, cell: Reg, var: u16, primed: bool) -> EvalResult<Value> {
        match self.get(cell) {
            Value::UNSET => {
                let prime = if primed { "'" } else { "" };
                let name = match self.states.variable_names.get(var as usize) {
                    Some(name) => format!("`{name}{prime}`"),
                    None => "this variable".to_owned(),
                };
                let help = format!(
                    "conjuncts run from top to bottom: give {name} a value with `=` or `\\in` in \
                     an earlier one"
                );
                let message = format!("{name} is read before it is given a value");
                self.fail(Fault::of_kind(FaultKind::Unassigned, message).with_help(help))
            }
            next => Ok(self.resolve(var, next)),
        }
    }

    /// Appends the slots that the variable's next value changes, each with its permanent value.
    #[inline]
    pub(crate) fn append_writes(
        &mut self,
        var: u16,
        next: Value,
        writes: &mut Vec<(u32, Value)>,
    ) -> EvalResult<()> {
        let place = self.states.variable(Side::Source, var);
        if self.heap.kind(next) == Some(Kind::Patch) {
            let first = writes.len();
            // The latest change of a slot comes first.
            let mut patch = next;
            while patch != Value::KEEP {
                let slot = self.heap.item(patch, SLOT).as_count() as u32;
                if writes[first..].iter().all(|&(written, _)| written != slot) {
                    writes.push((slot, self.intern_for_state(self.heap.item(patch, PART))?));
                }
                patch = self.heap.item(patch, EARLIER);
            }
        } else if place.parts > 0
            && let Some(skip) = place.fits(&self.heap, next)
        {
            writes.push((place.slot as u32, Value::SPLIT));
            for (index, slot) in place.slots().skip(1).enumerate() {
                writes.push((
                    slot as u32,
                    self.intern_for_state(self.heap.item(next, skip + index))?,
                ));
            }
        } else {
            writes.push((place.slot as u32, self.intern_for_state(next)?));
            writes.extend(place.slots().skip(1).map(|slot| (slot as u32, Value::ABSENT)));
        }
        Ok(())
    }

    /// Returns the permanent, explicit form of a value, as a state holds it.
    #[inline(always)]
    pub(crate) fn intern_for_state(&mut self, value: Value) -> EvalResult<Value> {
        let value = self.materialize(value)?;
        match self.heap.intern_explicit(value) {
            Some(permanent) => Ok(permanent),
            None => self.not_internable(value),
        }
    }
}
