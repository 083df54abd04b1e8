//! Reading the loaded states, with a record of what was read, and building the next one.

use super::Machine;
use crate::code::{Reg, Side};
use crate::fault::{Fault, FaultKind, Res};
use crate::layout::{Layout, Place};
use crate::values::{Kind, Value};

/// The slots read, in order, by the evaluations whose results are to be cached.
#[derive(Clone, Debug, Default)]
pub(super) struct Reads {
    log: Vec<u32>,
    /// By slot: the watch that last logged it.
    logged_by: Vec<u64>,
    /// The innermost watch, or zero.
    current: u64,
    count: u64,
}

/// The start of an evaluation whose result is to be cached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Watch {
    outer: u64,
    first_read: usize,
    pub(super) arguments: usize,
    pub(super) impurities: u64,
    pub(super) work: u64,
}

impl Reads {
    #[inline(always)]
    pub(super) fn note(&mut self, slot: usize) {
        if self.current != 0 && self.logged_by[slot] != self.current {
            self.logged_by[slot] = self.current;
            self.log.push(slot as u32);
        }
    }

    /// Ends a watch. Its reads, each once, stay in the log as reads of the watch around it.
    pub(super) fn close(&mut self, watch: Watch) -> &[u32] {
        self.count += 1;
        let mut kept = watch.first_read;
        for index in watch.first_read..self.log.len() {
            let slot = self.log[index];
            if std::mem::replace(&mut self.logged_by[slot as usize], self.count) != self.count {
                self.log[kept] = slot;
                kept += 1;
            }
        }
        self.log.truncate(kept);
        self.current = watch.outer;
        &self.log[watch.first_read..]
    }
}

/// The items of a `Patch`.
const SLOT: usize = 0;
const PART: usize = 1;
const EARLIER: usize = 2;

impl Machine {
    pub(crate) fn set_layout(&mut self, layout: Layout) {
        self.slots = vec![Value::UNSET; 2 * layout.width];
        self.reads.logged_by = vec![0; 2 * layout.width];
        self.joined = vec![(0, Value::UNSET); 2 * layout.places.len()];
        self.layout = layout;
    }

    pub(super) fn watch(&mut self, arguments: usize) -> Watch {
        let reads = &mut self.reads;
        if reads.current == 0 {
            reads.log.clear();
        }
        reads.count += 1;
        let outer = std::mem::replace(&mut reads.current, reads.count);
        Watch {
            outer,
            first_read: reads.log.len(),
            arguments,
            impurities: self.impurities,
            work: self.work,
        }
    }

    /// The one slot that a watch, just ended, depended on, if it depended on nothing else.
    pub(crate) fn only_read(&self, watch: Watch) -> Option<usize> {
        let &[slot] = &self.reads.log[watch.first_read..] else { return None };
        (self.impurities == watch.impurities).then_some(slot as usize)
    }

    /// The slots read in the outermost watch that ended last.
    pub(crate) fn last_reads(&self) -> &[u32] {
        &self.reads.log
    }

    pub(crate) fn unwatch(&mut self, watch: Watch) {
        self.reads.close(watch);
    }

    #[inline(always)]
    pub(super) fn read(&mut self, slot: usize) -> Value {
        self.reads.note(slot);
        self.slots[slot]
    }

    #[inline(always)]
    pub(crate) fn place(&self, side: Side, var: u16) -> Place {
        let place = self.layout.places[var as usize];
        Place { slot: place.slot + side as usize * self.layout.width, ..place }
    }

    pub(crate) fn whole(&mut self, side: Side, var: u16) -> Value {
        let place = self.place(side, var);
        let own = self.read(place.slot);
        if own != Value::SPLIT {
            return own;
        }
        if self.reads.current != 0 {
            place.slots().for_each(|slot| self.reads.note(slot));
        }
        let joined = &mut self.joined[2 * var as usize + side as usize];
        if joined.0 != self.epoch {
            *joined = (self.epoch, place.join(&mut self.heap, &self.slots[place.slots()][1..]));
        }
        joined.1
    }

    #[inline(always)]
    pub(super) fn part(&mut self, side: Side, var: u16, key: Value) -> Res<Value> {
        match self.place(side, var).part(&self.heap, key).map(|slot| self.read(slot)) {
            None | Some(Value::ABSENT) => self.apply_whole(side, var, key),
            Some(part) => Ok(part),
        }
    }

    pub(super) fn apply_whole(&mut self, side: Side, var: u16, key: Value) -> Res<Value> {
        let whole = self.whole(side, var);
        self.apply(whole, key)
    }

    pub(super) fn slots_differ(&mut self, var: u16) -> bool {
        let width = self.layout.width;
        self.place(Side::Source, var).slots().any(|slot| self.read(slot) != self.read(slot + width))
    }

    fn is_relative(&self, next: Value) -> bool {
        next == Value::KEEP || self.heap.kind(next) == Some(Kind::Patch)
    }

    /// The value that `next` stands for, if it is `KEEP` or a patch.
    fn resolve(&mut self, var: u16, next: Value) -> Value {
        if !self.is_relative(next) {
            return next;
        }
        let current = self.whole(Side::Source, var);
        if next == Value::KEEP {
            return current;
        }
        let place = self.place(Side::Source, var);
        let parts: Vec<Value> = place
            .slots()
            .skip(1)
            .map(|slot| self.patched_part(next, slot).unwrap_or(self.slots[slot]))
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

    /// The slot that a patch of `next` at `key` would change, if the variable is split in this state.
    #[inline(always)]
    fn patchable(&mut self, var: u16, next: Value, key: Value) -> Option<usize> {
        let slot = self.place(Side::Source, var).part(&self.heap, key)?;
        (self.is_relative(next) && self.read(slot) != Value::ABSENT).then_some(slot)
    }

    pub(super) fn lookup_patched(
        &mut self,
        var: u16,
        next: Value,
        key: Value,
    ) -> Res<Option<Value>> {
        if let Some(slot) = self.patchable(var, next, key) {
            return Ok(Some(self.patched_part(next, slot).unwrap_or(self.slots[slot])));
        }
        let whole = self.resolve(var, next);
        self.lookup(whole, key)
    }

    pub(super) fn patch(&mut self, var: u16, next: Value, key: Value, part: Value) -> Res<Value> {
        if let Some(slot) = self.patchable(var, next, key) {
            let part = self.solid(part)?;
            return Ok(self.heap.make(Kind::Patch, &[Value::count(slot), part, next]));
        }
        let whole = self.resolve(var, next);
        self.replace(whole, key, part)
    }

    #[inline(always)]
    pub(super) fn assign(&mut self, cell: Reg, var: u16, next: Value) -> Res<bool> {
        match self.get(cell) {
            Value::UNSET => {
                self.set_until_backtrack(cell, next);
                Ok(true)
            }
            earlier => self.agree(var, earlier, next),
        }
    }

    fn agree(&mut self, var: u16, a: Value, b: Value) -> Res<bool> {
        if a == b {
            return Ok(true);
        }
        let (a, b) = (self.resolve(var, a), self.resolve(var, b));
        self.equal(a, b)
    }

    pub(super) fn has_changed(&mut self, cell: Reg, var: u16) -> Res<bool> {
        let next = self.get(cell);
        if self.heap.kind(next) == Some(Kind::Patch) {
            let mut slots = self.place(Side::Source, var).slots();
            self.heap.take_doubt();
            let has_changed = slots.any(|slot| {
                self.patched_part(next, slot)
                    .is_some_and(|part| self.heap.compare(part, self.slots[slot]).is_ne())
            });
            if !self.heap.is_undecided() {
                return Ok(has_changed);
            }
        }
        Ok(next == Value::UNSET || !self.agree(var, next, Value::KEEP)?)
    }

    #[inline(always)]
    pub(super) fn assigned(&mut self, cell: Reg, var: u16, primed: bool) -> Res<Value> {
        let next = self.get(cell);
        if next.is_marker() || self.is_relative(next) {
            self.assigned_rare(cell, var, primed)
        } else {
            Ok(next)
        }
    }

    fn assigned_rare(&mut self, cell: Reg, var: u16, primed: bool) -> Res<Value> {
        match self.get(cell) {
            Value::UNSET => {
                let name =
                    self.variable_names.get(var as usize).map_or("this variable".into(), |name| {
                        format!("`{name}{}`", if primed { "'" } else { "" })
                    });
                let help = format!(
                    "conjuncts run from top to bottom: give {name} a value with `=` or `\\in` in an earlier one"
                );
                let message = format!("{name} is read before it is given a value");
                self.fail(Fault::of_kind(FaultKind::Unassigned, message).with_help(help))
            }
            next => Ok(self.resolve(var, next)),
        }
    }

    /// Appends the slots that the variable's next value changes, each with its permanent value.
    #[inline]
    pub(crate) fn write_out(
        &mut self,
        var: u16,
        next: Value,
        writes: &mut Vec<(u32, Value)>,
    ) -> Res<()> {
        let place = self.place(Side::Source, var);
        if self.heap.kind(next) == Some(Kind::Patch) {
            let (first, mut patch) = (writes.len(), next);
            while patch != Value::KEEP {
                let slot = self.heap.item(patch, SLOT).as_count() as u32;
                if writes[first..].iter().all(|&(written, _)| written != slot) {
                    writes.push((slot, self.storable(self.heap.item(patch, PART))?));
                }
                patch = self.heap.item(patch, EARLIER);
            }
        } else if let Some(skip) = if place.parts > 0 { place.fits(&self.heap, next) } else { None }
        {
            writes.push((place.slot as u32, Value::SPLIT));
            for (index, slot) in place.slots().skip(1).enumerate() {
                writes.push((slot as u32, self.storable(self.heap.item(next, skip + index))?));
            }
        } else {
            writes.push((place.slot as u32, self.storable(next)?));
            writes.extend(place.slots().skip(1).map(|slot| (slot as u32, Value::ABSENT)));
        }
        Ok(())
    }

    /// The permanent, listed form of a value, as a state holds it.
    #[inline(always)]
    pub(crate) fn storable(&mut self, value: Value) -> Res<Value> {
        let value = self.solid(value)?;
        match self.heap.intern_listed(value) {
            Some(permanent) => Ok(permanent),
            None => self.unstorable(value),
        }
    }
}
