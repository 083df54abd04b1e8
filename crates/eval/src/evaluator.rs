//! The compiled model as a search uses it. It holds two states: a source, and a successor of it.

use interleave_syntax::Span;

use crate::code::Target;
use crate::fault::{Fault, Res};
use crate::layout::SlotSet;
use crate::machine::{Machine, RunFacts};
use crate::plan::{Code, Predicate};
use crate::sieve::Sieve;
use crate::values::Value;

#[derive(Clone)]
pub struct Evaluator {
    pub(crate) machine: Machine,
    pub(crate) code: Code,
    pub(crate) sieve: Sieve,
    pub(crate) seed: u64,
    pub(crate) initial: Option<InitialStates>,
    /// The slots in which the successor differs from the source.
    changed: Vec<u32>,
    view: Vec<Value>,
}

/// The initial predicate, paused after a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InitialStates {
    pub floor: usize,
    pub scratch: usize,
    pub random: u64,
}

impl Evaluator {
    pub(crate) fn new(machine: Machine, code: Code, seed: u64) -> Evaluator {
        Evaluator {
            sieve: Sieve::new(code.actions.len()),
            machine,
            code,
            seed,
            initial: None,
            changed: Vec::new(),
            view: Vec::new(),
        }
    }

    /// How many slots a state has.
    #[inline]
    pub fn width(&self) -> usize {
        self.machine.layout.width
    }

    /// How many values `key` gives.
    pub fn key_width(&self) -> usize {
        self.code.view.as_ref().map_or(self.width(), Vec::len)
    }

    #[inline]
    pub fn source(&self) -> &[Value] {
        &self.machine.slots[..self.width()]
    }

    #[inline]
    pub fn successor(&self) -> &[Value] {
        &self.machine.slots[self.width()..]
    }

    /// Makes `state` the source, and the successor too.
    #[inline]
    pub fn load(&mut self, state: &[Value]) {
        let (source, successor) = self.machine.slots.split_at_mut(state.len());
        source.copy_from_slice(state);
        successor.copy_from_slice(state);
        self.changed.clear();
    }

    /// Makes the successor the source with these writes, and returns the slots that differ.
    #[inline(always)]
    pub fn step_to(&mut self, writes: &[(u32, Value)]) -> SlotSet {
        let (width, slots) = (self.width(), &mut self.machine.slots);
        while let Some(slot) = self.changed.pop() {
            slots[width + slot as usize] = slots[slot as usize];
        }
        let mut differing = SlotSet::TIME;
        for &(slot, value) in writes {
            if slots[slot as usize] != value {
                slots[width + slot as usize] = value;
                self.changed.push(slot);
                differing.insert(width + slot as usize);
            }
        }
        differing
    }

    /// Loads any two states.
    pub fn load_step(&mut self, source: &[Value], successor: &[Value]) {
        self.load(source);
        self.step_to(&(0..).zip(successor.iter().copied()).collect::<Vec<_>>());
    }

    /// Whether the successor is the source.
    pub fn is_stuttering(&self) -> bool {
        self.changed.is_empty()
    }

    #[inline(always)]
    pub(crate) fn cached(&mut self, cache: u32) -> Option<u32> {
        let slots = &self.machine.slots;
        self.machine.caches[cache as usize].find(&[], |slot| slots[slot])
    }

    #[inline(always)]
    pub(crate) fn value_of(&mut self, entry: Target, cache: Option<u32>) -> Res<Value> {
        let cache = cache.filter(|&cache| self.machine.caches[cache as usize].is_awake());
        if let Some(cache) = cache
            && let Some(bits) = self.cached(cache)
        {
            return Ok(Value::from_bits(bits));
        }
        self.compute(entry, cache)
    }

    #[inline(never)]
    pub(crate) fn compute(&mut self, entry: Target, cache: Option<u32>) -> Res<Value> {
        self.machine.with_scratch(|machine| {
            let watch = cache.map(|cache| (cache, machine.watch_reads()));
            let value = machine.evaluate(entry).and_then(|value| machine.storable(value));
            if let Some((cache, watch)) = watch {
                machine
                    .cache_result(cache, watch, |_| value.as_ref().ok().map(|value| value.bits()));
            }
            value
        })
    }

    #[cold]
    pub(crate) fn fault_at(&mut self, span: Span) -> Fault {
        let fault = self.machine.take_fault();
        Fault { span: fault.span.or(Some(span)), ..fault }
    }

    /// The place of the first false conjunct, if there is one. Conjuncts that read none of `changed` are
    /// taken to hold, so the predicate must hold in the source unless that is `SlotSet::ALL`.
    #[inline(always)]
    pub fn refute(
        &mut self,
        predicate: Predicate,
        changed: SlotSet,
    ) -> Result<Option<Span>, Box<Fault>> {
        for index in 0..self.code.predicates[predicate.0].len() {
            let part = &self.code.predicates[predicate.0][index];
            if !part.reads.meets(changed) {
                continue;
            }
            match self.value_of(part.entry, part.cache) {
                Ok(Value::TRUE) => {}
                failure => {
                    return self.refutation(self.code.predicates[predicate.0][index].span, failure);
                }
            }
        }
        Ok(None)
    }

    fn refutation(&mut self, part: Span, failure: Res<Value>) -> Result<Option<Span>, Box<Fault>> {
        let truth = failure.and_then(|value| self.machine.truth(value));
        truth.map(|_| Some(part)).map_err(|_| Box::new(self.fault_at(part)))
    }

    #[inline]
    pub fn holds(&mut self, predicate: Predicate) -> Result<bool, Box<Fault>> {
        Ok(self.refute(predicate, SlotSet::ALL)?.is_none())
    }

    /// Appends what identifies the successor under the VIEW and SYMMETRY.
    pub fn key(&mut self, key: &mut Vec<Value>) -> Result<(), Box<Fault>> {
        self.view.clear();
        for index in 0..self.code.view.as_ref().map_or(0, Vec::len) {
            let Some(part) = self.code.view.as_ref().map(|view| view[index]) else { break };
            let value =
                self.value_of(part.entry, part.cache).map_err(|_| self.fault_at(part.span))?;
            self.view.push(value);
        }
        let are_slots = self.code.view.is_none();
        if are_slots {
            self.view.extend_from_slice(&self.machine.slots[self.machine.layout.width..]);
        }
        let Some(symmetry) = &mut self.code.symmetry else {
            key.extend_from_slice(&self.view);
            return Ok(());
        };
        symmetry
            .least(&mut self.machine, &self.view, are_slots, key)
            .map_err(|_| Box::new(self.machine.take_fault()))
    }

    /// Stops using what the caches of actions and predicates remember, so that a trace is checked afresh.
    pub fn forget(&mut self) {
        let actions = self.code.actions.iter_mut().map(|action| &mut action.routine);
        actions
            .chain(self.code.predicates.iter_mut().flatten())
            .for_each(|routine| routine.cache = None);
        self.sieve = Sieve::new(self.code.actions.len());
        self.machine.units.iter_mut().for_each(|unit| unit.cache = None);
    }

    /// Writes a value of a state as words that every copy of this evaluator can `import`.
    pub fn export(&self, value: Value, words: &mut Vec<u32>) {
        self.machine.heap.export(value, words);
    }

    pub fn import(&mut self, words: &[u32]) -> Result<Value, Box<Fault>> {
        self.machine.heap.import(words).ok_or_else(|| Box::new(Fault::out_of_memory()))
    }

    #[inline]
    pub fn facts(&mut self) -> &mut RunFacts {
        &mut self.machine.facts
    }

    /// Grows by about one for each instruction run.
    #[inline]
    pub fn work(&self) -> u64 {
        self.machine.work
    }

    pub fn bytes(&self) -> usize {
        self.machine.bytes() + self.code.symmetry.as_ref().map_or(0, |symmetry| symmetry.bytes())
    }
}
