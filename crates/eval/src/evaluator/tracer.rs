//! Evaluating while tracing which slots are read.
//!
//! The enumerator of `inspect` branches on a slot only once some condition has read it. A cache's
//! decision tree tests exactly the slots that the evaluation would read, so a hit is traced too.

use crate::cache::CacheId;
use crate::fault::Fault;
use crate::layout::SlotSet;
use crate::plan::EntryPoint;
use crate::{CaseNote, Evaluator, Predicate, Transitions, Value};

/// This view sets single slots and reports reads. It numbers the successor's slots after the
/// source's. Its predicates must come from `FormulaCompiler`, which does not split them.
pub struct Tracer<'a> {
    pub(super) evaluator: &'a mut Evaluator,
}

impl<'a> Tracer<'a> {
    /// Sets one slot of both states.
    #[inline]
    pub fn set_slot(&mut self, slot: usize, value: Value) {
        self.evaluator.step_to(&[]);
        let width = self.evaluator.width();
        let slots = &mut self.evaluator.machine.states.slots;
        slots[slot] = value;
        slots[width + slot] = value;
    }

    /// Sets a slot of one state alone. `Evaluator::load` must follow before any step is taken.
    #[inline]
    pub fn set_slot_of_pair(&mut self, slot: usize, value: Value) {
        self.evaluator.machine.states.slots[slot] = value;
    }

    /// Returns the slots of both states.
    #[inline]
    pub fn pair(self) -> &'a [Value] {
        &self.evaluator.machine.states.slots
    }

    #[inline]
    fn entry_point(&self, predicate: Predicate) -> EntryPoint {
        self.evaluator.code.predicates[predicate.0][0]
    }

    /// Returns the predicate's value, and appends the slots that it read.
    pub fn value(
        &mut self,
        predicate: Predicate,
        reads: &mut Vec<u32>,
    ) -> Result<Value, Box<Fault>> {
        let EntryPoint { entry, cache, span, .. } = self.entry_point(predicate);
        if let Some(bits) = cache.and_then(|cache| self.find_cached(cache, reads)) {
            return Ok(Value::from_bits(bits));
        }
        let value = self.evaluator.compute(entry, cache);
        reads.extend_from_slice(self.evaluator.machine.states.reads.last());
        value.map_err(|_| Box::new(self.evaluator.machine.take_fault_at(span)))
    }

    /// Returns the predicate's truth, and appends the slots that it read.
    pub fn truth(
        &mut self,
        predicate: Predicate,
        reads: &mut Vec<u32>,
    ) -> Result<bool, Box<Fault>> {
        let value = self.value(predicate, reads)?;
        let truth = self.evaluator.machine.truth(value);
        truth.map_err(|_| {
            Box::new(self.evaluator.machine.take_fault_at(self.evaluator.span_of(predicate)))
        })
    }

    /// Finds the transitions of one action, and appends the slots that it read.
    pub fn transitions(
        &mut self,
        action: usize,
        found: &mut Transitions,
        reads: &mut Vec<u32>,
    ) -> Result<(), Box<Fault>> {
        found.clear();
        self.evaluator.machine.observations.case_notes.clear();
        let cache = self.evaluator.code.actions[action].entry_point.cache;
        if let Some(cache) = cache
            && let Some(start) = self.find_cached(cache, reads)
        {
            found.decode(action as u32, &self.evaluator.machine.caches[cache].words, start);
            return Ok(());
        }
        let outcome = self.evaluator.run_action(action, cache, found);
        reads.extend_from_slice(self.evaluator.machine.states.reads.last());
        outcome
    }

    #[inline]
    fn find_cached(&mut self, cache: CacheId, reads: &mut Vec<u32>) -> Option<u32> {
        let machine = &mut self.evaluator.machine;
        let first = reads.len();
        let found = machine.caches[cache].find(&[], |slot| {
            reads.push(slot as u32);
            machine.states.slots[slot]
        });
        machine.meter.work += 4 + 2 * (reads.len() - first) as u64;
        if found.is_none() {
            reads.truncate(first);
        }
        found
    }

    /// Returns whether these writes can change the value of a predicate about the successor.
    #[inline]
    pub fn can_affect(&self, writes: &[(u32, Value)], predicate: Predicate) -> bool {
        let mut written = SlotSet::EVERY_STEP;
        for &(slot, _) in writes {
            written.insert(self.evaluator.width() + slot as usize);
        }
        self.entry_point(predicate).reads.intersects(written)
    }

    /// Returns the notes that the last call of `transitions` left.
    pub fn case_notes(self) -> &'a [CaseNote] {
        &self.evaluator.machine.observations.case_notes
    }
}
