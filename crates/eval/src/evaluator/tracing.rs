//! Evaluating while noting which slots are read, for a solver that gives a slot a value only when it is asked for.

use interleave_syntax::Span;

use crate::cache::CacheId;
use crate::fault::Fault;
use crate::layout::SlotSet;
use crate::{CaseNote, Evaluator, Predicate, Steps, Value};

impl Evaluator {
    /// Sets one slot of both states.
    #[inline]
    pub fn set_slot(&mut self, slot: usize, value: Value) {
        self.step_to(&[]);
        let width = self.width();
        self.machine.states.slots[slot] = value;
        self.machine.states.slots[width + slot] = value;
    }

    /// Sets a slot of the source alone or, if it is numbered after those, of the successor alone. Only `load` may follow
    /// before any step is taken.
    #[inline]
    pub fn set_slot_of_pair(&mut self, slot: usize, value: Value) {
        self.machine.states.slots[slot] = value;
    }

    /// The slots of the source, then those of the successor.
    #[inline]
    pub fn pair(&self) -> &[Value] {
        &self.machine.states.slots
    }

    /// The predicate's value. Appends the slots that it read; the successor's are numbered after the source's.
    pub fn traced_value(
        &mut self,
        predicate: Predicate,
        reads: &mut Vec<u32>,
    ) -> Result<Value, Box<Fault>> {
        let entry_point = self.code.predicates[predicate.0][0];
        if let Some(bits) = entry_point.cache.and_then(|cache| self.traced_lookup(cache, reads)) {
            return Ok(Value::from_bits(bits));
        }
        let value = self.compute(entry_point.entry, entry_point.cache);
        reads.extend_from_slice(self.machine.states.reads.last());
        value.map_err(|_| Box::new(self.fault_at(entry_point.span)))
    }

    pub fn traced_truth(
        &mut self,
        predicate: Predicate,
        reads: &mut Vec<u32>,
    ) -> Result<bool, Box<Fault>> {
        let value = self.traced_value(predicate, reads)?;
        self.machine.truth(value).map_err(|_| Box::new(self.fault_at(self.span_of(predicate))))
    }

    /// Finds the steps of one action, and appends the slots that it read.
    pub fn traced_steps(
        &mut self,
        action: usize,
        steps: &mut Steps,
        reads: &mut Vec<u32>,
    ) -> Result<(), Box<Fault>> {
        steps.clear();
        self.machine.observations.case_notes.clear();
        let cache = self.code.actions[action].entry_point.cache;
        if let Some((cache, at)) =
            cache.and_then(|cache| Some((cache, self.traced_lookup(cache, reads)?)))
        {
            steps.decode(action as u32, &self.machine.caches[cache].words, at);
            return Ok(());
        }
        let outcome = self.run_action(action, cache, steps);
        reads.extend_from_slice(self.machine.states.reads.last());
        outcome
    }

    #[inline]
    fn traced_lookup(&mut self, cache: CacheId, reads: &mut Vec<u32>) -> Option<u32> {
        let first = reads.len();
        let slots = &self.machine.states.slots;
        let found = self.machine.caches[cache].find(&[], |slot| {
            reads.push(slot as u32);
            slots[slot]
        });
        self.machine.meter.work += 4 + 2 * (reads.len() - first) as u64;
        if found.is_none() {
            reads.truncate(first);
        }
        found
    }

    /// Whether these writes can change the value of a predicate about the successor.
    #[inline]
    pub fn can_affect(&self, writes: &[(u32, Value)], predicate: Predicate) -> bool {
        let mut written = SlotSet::EVERY_STEP;
        for &(slot, _) in writes.iter() {
            written.insert(self.width() + slot as usize);
        }
        self.code.predicates[predicate.0][0].reads.intersects(written)
    }

    pub fn span_of(&self, predicate: Predicate) -> Span {
        self.code.predicates[predicate.0][0].span
    }

    /// Those of the last `traced_steps`.
    pub fn case_notes(&self) -> &[CaseNote] {
        &self.machine.observations.case_notes
    }

    /// The action's name with its constant arguments.
    pub fn action_text(&mut self, action: usize) -> String {
        let label = self.code.actions[action].label;
        self.machine
            .with_scratch(|machine| crate::evaluator::transitions::label_text(machine, label))
    }
}
