//! The compiled model as a search uses it. It holds two states: a source, and a successor of it.

mod action_filter;
pub(crate) mod describe;
pub(crate) mod guard_index;
mod tracing;
pub(crate) mod transitions;

use interleave_syntax::Span;

use crate::bytecode::Target;
use crate::cache::CacheId;
use crate::evaluator::action_filter::ActionFilter;
use crate::fault::{EvalResult, Fault};
use crate::layout::SlotSet;
use crate::machine::{Machine, RunFacts};
use crate::plan::{CompiledSpec, Predicate};
use crate::values::Value;

#[derive(Clone)]
pub struct Evaluator {
    pub(crate) machine: Machine,
    pub(crate) code: CompiledSpec,
    pub(crate) filter: ActionFilter,
    pub(crate) seed: u64,
    pub(crate) initial: Option<InitialStates>,
    /// The slots in which the successor differs from the source.
    changed: Vec<u32>,
    view: Vec<Value>,
}

/// The initial predicate, paused after a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InitialStates {
    pub choice_base: usize,
    pub scratch: usize,
    pub random: u64,
}

impl Evaluator {
    pub(crate) fn new(machine: Machine, code: CompiledSpec, seed: u64) -> Evaluator {
        Evaluator {
            filter: ActionFilter::new(code.actions.len()),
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
        self.machine.states.layout.width
    }

    /// How many values `key` gives.
    pub fn key_width(&self) -> usize {
        self.code.view.as_ref().map_or(self.width(), Vec::len)
    }

    #[inline]
    pub fn source(&self) -> &[Value] {
        &self.machine.states.slots[..self.width()]
    }

    #[inline]
    pub fn successor(&self) -> &[Value] {
        &self.machine.states.slots[self.width()..]
    }

    /// Makes `state` the source, and the successor too.
    #[inline]
    pub fn load(&mut self, state: &[Value]) {
        let (source, successor) = self.machine.states.slots.split_at_mut(state.len());
        source.copy_from_slice(state);
        successor.copy_from_slice(state);
        self.changed.clear();
    }

    /// Makes the successor the source with these writes, and returns the slots that differ.
    #[inline(always)]
    pub fn step_to(&mut self, writes: &[(u32, Value)]) -> SlotSet {
        let width = self.width();
        let slots = &mut self.machine.states.slots;
        while let Some(slot) = self.changed.pop() {
            slots[width + slot as usize] = slots[slot as usize];
        }
        let mut differing = SlotSet::EVERY_STEP;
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
    pub(crate) fn cached(&mut self, cache: CacheId) -> Option<u32> {
        let slots = &self.machine.states.slots;
        self.machine.caches[cache].find(&[], |slot| slots[slot])
    }

    #[inline(always)]
    pub(crate) fn value_of(&mut self, entry: Target, cache: Option<CacheId>) -> EvalResult<Value> {
        let cache = cache.filter(|&cache| self.machine.caches[cache].is_awake());
        if let Some(cache) = cache
            && let Some(bits) = self.cached(cache)
        {
            return Ok(Value::from_bits(bits));
        }
        self.compute(entry, cache)
    }

    #[inline(never)]
    pub(crate) fn compute(&mut self, entry: Target, cache: Option<CacheId>) -> EvalResult<Value> {
        self.machine.with_scratch(|machine| {
            let recording = cache.map(|cache| (cache, machine.start_recording()));
            let value = machine.evaluate(entry).and_then(|value| machine.intern_for_state(value));
            if let Some((cache, recording)) = recording {
                machine.cache_result(cache, recording, |_| {
                    value.as_ref().ok().map(|value| value.bits())
                });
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
            if !part.reads.intersects(changed) {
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

    fn refutation(
        &mut self,
        part: Span,
        failure: EvalResult<Value>,
    ) -> Result<Option<Span>, Box<Fault>> {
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
            self.view
                .extend_from_slice(&self.machine.states.slots[self.machine.states.layout.width..]);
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
        let actions = self.code.actions.iter_mut().map(|action| &mut action.entry_point);
        for entry_point in actions.chain(self.code.predicates.iter_mut().flatten()) {
            entry_point.cache = None;
        }
        self.filter = ActionFilter::new(self.code.actions.len());
        for procedure in self.machine.program.procedures.iter_mut() {
            procedure.cache = None;
        }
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
        self.machine.meter.work
    }

    pub fn bytes(&self) -> usize {
        self.machine.bytes() + self.code.symmetry.as_ref().map_or(0, |symmetry| symmetry.bytes())
    }
}
