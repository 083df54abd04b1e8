//! The compiled model as a search uses it.
//!
//! The evaluator holds two states, each a vector of slots: a *source*, and a *successor* of it. A
//! search loads a source, asks for its transitions, and moves the successor to each in turn to test
//! predicates there.

mod action_filter;
pub(crate) mod describer;
pub(crate) mod guard_index;
mod initial_states;
pub(crate) mod tracer;
pub(crate) mod transitions;
pub(crate) mod value_reader;

use interleave_syntax::Span;

use self::action_filter::ActionFilter;
use self::initial_states::PausedInit;
use crate::bytecode::Target;
use crate::cache::CacheId;
use crate::fault::{EvalResult, Fault};
use crate::layout::SlotSet;
use crate::machine::{Machine, RunFacts};
use crate::plan::{ActionName, CompiledSpec, Predicate};
use crate::values::Value;
use crate::{Describer, Tracer, ValueReader};

#[derive(Clone)]
pub struct Evaluator {
    pub(crate) machine: Machine,
    pub(crate) code: CompiledSpec,
    filter: ActionFilter,
    paused_init: Option<PausedInit>,
    /// The successor differs from the source in these slots.
    changed: Vec<u32>,
    /// `key` collects the values of the VIEW here, to save an allocation.
    view: Vec<Value>,
}

impl Evaluator {
    pub(crate) fn new(machine: Machine, code: CompiledSpec) -> Evaluator {
        Evaluator {
            filter: ActionFilter::new(code.actions.len()),
            machine,
            code,
            paused_init: None,
            changed: Vec::new(),
            view: Vec::new(),
        }
    }

    pub fn values(&self) -> ValueReader<'_> {
        ValueReader { heap: &self.machine.heap }
    }

    pub fn describer(&mut self) -> Describer<'_> {
        Describer { evaluator: self }
    }

    #[inline]
    pub fn tracer(&mut self) -> Tracer<'_> {
        Tracer { evaluator: self }
    }

    /// Returns how many slots a state has.
    #[inline]
    pub fn width(&self) -> usize {
        self.machine.states.layout.width
    }

    /// Returns how many values `key` gives.
    pub fn key_width(&self) -> usize {
        self.code.view.as_ref().map_or(self.width(), Vec::len)
    }

    /// Returns the name of each `Transition::label`. The first is that of the initial predicate.
    pub fn action_names(&self) -> Vec<ActionName> {
        let mut names = Vec::new();
        for label in &self.machine.program.labels {
            names.push(ActionName {
                name: label.name.clone(),
                span: label.span,
                has_inner: label.has_inner,
            });
        }
        names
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

    /// Sets the successor to the source with these writes, and returns the slots that differ.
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
        let writes: Vec<_> = (0..).zip(successor.iter().copied()).collect();
        self.step_to(&writes);
    }

    /// Returns whether the successor equals the source.
    pub fn is_stuttering(&self) -> bool {
        self.changed.is_empty()
    }

    #[inline(always)]
    fn find_cached(&mut self, cache: CacheId) -> Option<u32> {
        let slots = &self.machine.states.slots;
        self.machine.caches[cache].find(&[], |slot| slots[slot])
    }

    /// Returns the value of the code at `entry`, from its cache if that has it.
    #[inline(always)]
    fn value_of(&mut self, entry: Target, cache: Option<CacheId>) -> EvalResult<Value> {
        let cache = cache.filter(|&cache| self.machine.caches[cache].is_awake());
        if let Some(cache) = cache
            && let Some(bits) = self.find_cached(cache)
        {
            return Ok(Value::from_bits(bits));
        }
        self.compute(entry, cache)
    }

    /// Runs the code at `entry`, and adds its value to the cache.
    #[inline(never)]
    fn compute(&mut self, entry: Target, cache: Option<CacheId>) -> EvalResult<Value> {
        self.machine.with_scratch(|machine| {
            let recording = cache.map(|cache| (cache, machine.start_recording()));
            let value = machine.evaluate(entry).and_then(|value| machine.intern_for_state(value));
            if let Some((cache, recording)) = recording {
                let bits = value.as_ref().ok().map(|value| value.bits());
                machine.cache_result(cache, recording, |_| bits);
            }
            value
        })
    }

    /// Returns the place of the predicate's first false conjunct. Conjuncts that read none of
    /// `changed` are taken to hold, so the predicate must hold in the source unless that is
    /// `SlotSet::ALL`.
    #[inline(always)]
    pub fn false_conjunct(
        &mut self,
        predicate: Predicate,
        changed: SlotSet,
    ) -> Result<Option<Span>, Box<Fault>> {
        for index in 0..self.code.predicates[predicate.0].len() {
            let conjunct = &self.code.predicates[predicate.0][index];
            if !conjunct.reads.intersects(changed) {
                continue;
            }
            let value = self.value_of(conjunct.entry, conjunct.cache);
            if !matches!(value, Ok(Value::TRUE)) {
                return self.false_or_error(self.code.predicates[predicate.0][index].span, value);
            }
        }
        Ok(None)
    }

    fn false_or_error(
        &mut self,
        conjunct: Span,
        value: EvalResult<Value>,
    ) -> Result<Option<Span>, Box<Fault>> {
        match value.and_then(|value| self.machine.truth(value)) {
            Ok(_) => Ok(Some(conjunct)),
            Err(_) => Err(Box::new(self.machine.take_fault_at(conjunct))),
        }
    }

    #[inline]
    pub fn holds(&mut self, predicate: Predicate) -> Result<bool, Box<Fault>> {
        Ok(self.false_conjunct(predicate, SlotSet::ALL)?.is_none())
    }

    /// Returns the place of the predicate's first conjunct.
    pub fn span_of(&self, predicate: Predicate) -> Span {
        self.code.predicates[predicate.0][0].span
    }

    /// Appends what identifies the successor under the VIEW and SYMMETRY.
    pub fn key(&mut self, key: &mut Vec<Value>) -> Result<(), Box<Fault>> {
        self.view.clear();
        while let Some(&part) = self.code.view.as_ref().and_then(|view| view.get(self.view.len())) {
            let value = self
                .value_of(part.entry, part.cache)
                .map_err(|_| self.machine.take_fault_at(part.span))?;
            self.view.push(value);
        }
        let are_slots = self.code.view.is_none();
        if are_slots {
            let states = &self.machine.states;
            self.view.extend_from_slice(&states.slots[states.layout.width..]);
        }
        let Some(symmetry) = &mut self.code.symmetry else {
            key.extend_from_slice(&self.view);
            return Ok(());
        };
        let outcome = symmetry.canonicalize(&mut self.machine, &self.view, are_slots, key);
        outcome.map_err(|_| Box::new(self.machine.take_fault()))
    }

    /// Stops using every cache, so that a trace is checked afresh.
    pub fn disable_caches(&mut self) {
        for action in &mut self.code.actions {
            action.entry_point.cache = None;
        }
        for conjunct in self.code.predicates.iter_mut().flatten() {
            conjunct.cache = None;
        }
        for procedure in &mut self.machine.program.procedures {
            procedure.cache = None;
        }
        self.filter = ActionFilter::new(self.code.actions.len());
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

    /// Returns a count that grows by about one for each instruction run.
    #[inline]
    pub fn work(&self) -> u64 {
        self.machine.meter.work
    }

    /// Estimates the memory in use.
    pub fn bytes(&self) -> usize {
        self.machine.bytes() + self.code.symmetry.as_ref().map_or(0, |symmetry| symmetry.bytes())
    }
}
