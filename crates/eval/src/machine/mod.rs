//! The register machine that runs the bytecode.
//!
//! [`Machine`] is a bundle of parts, each of which owns its state and is defined in the file of its
//! name. `interpreter` holds the instruction loop, and `operators` the operations on values. These
//! are methods of the whole machine, because any of them may have to run bytecode: a set such as
//! `{n \in Nat : P}` answers membership by evaluating `P`.
//!
//! The machine is plain data, so each thread of a search takes a copy.

mod backtracker;
mod calls;
mod closures;
mod errors;
mod facts;
mod interpreter;
mod loops;
mod meter;
mod next_state;
mod operators;
mod random;
mod reads;
mod recursive_actions;
mod states;
mod thunks;

pub use facts::RunFacts;
pub(crate) use interpreter::Halted;

use crate::CaseNote;
use crate::bytecode::{Program, Reg, Target};
use crate::cache::CacheTable;
use crate::fault::{EvalResult, Fault};
use crate::values::{Heap, Value};

/// A set or function that must be held whole may have at most this many elements.
pub(crate) const MAX_ENUMERATED: u64 = 1 << 24;
/// A quantifier may visit at most this many elements, one by one.
const MAX_VISITED: u64 = (1 << 30) - 1;
/// The temporaries of one evaluation may take at most this many words.
const MAX_SCRATCH: usize = 1 << 26;
/// An instruction takes about this many bytes, with its span.
const INSTRUCTION_BYTES: usize = 40;

#[derive(Clone, Default)]
pub(crate) struct Machine {
    pub program: Program,
    pub heap: Heap,
    pub registers: Vec<Value>,
    /// Loops and operators push the items of the values that they are building here.
    stack: Vec<Value>,
    pub states: states::LoadedStates,
    pub calls: calls::CallStack,
    thunks: thunks::ForcedThunks,
    pub backtracker: backtracker::Backtracker,
    pub caches: CacheTable,
    sets: operators::SetTables,
    pub random: random::Random,
    pub meter: meter::Meter,
    errors: errors::Errors,
    pub facts: RunFacts,
    pub observations: Observations,
}

/// The machine records these for explanations. A search does not ask for them.
#[derive(Clone, Default)]
pub(crate) struct Observations {
    /// While this is `Some`, it collects the action label and the address of each failed guard.
    pub failed_guards: Option<Vec<(u32, Target)>>,
    pub case_notes: Vec<CaseNote>,
}

impl Machine {
    pub(crate) fn new(names: &[String], variable_names: Vec<String>, seed: u64) -> Machine {
        Machine {
            heap: Heap::new(names),
            states: states::LoadedStates::new(variable_names),
            random: random::Random::new(seed),
            ..Machine::default()
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, register: Reg) -> Value {
        self.registers[register as usize]
    }

    #[inline(always)]
    fn set(&mut self, register: Reg, value: Value) {
        self.registers[register as usize] = value;
    }

    /// Runs `task`, then frees its temporaries. What it returns must not point into scratch space.
    #[inline]
    pub(crate) fn with_scratch<T>(&mut self, task: impl FnOnce(&mut Machine) -> T) -> T {
        let used = self.heap.scratch_used();
        let forced = self.thunks.len();
        let deferred = self.errors.deferred.len();
        let result = task(self);
        self.heap.truncate_scratch(used);
        self.thunks.truncate(forced);
        self.errors.deferred.truncate(deferred);
        self.caches.renew_allowance();
        self.states.forget_joined();
        result
    }

    /// Fails if the evaluation has outgrown scratch space, or a speculation its limit.
    #[inline(always)]
    fn check_limits(&mut self) -> EvalResult<()> {
        if self.heap.scratch_used() + self.stack.len() > MAX_SCRATCH {
            return self.fail(Fault::out_of_memory());
        }
        if self.meter.is_over_limit() { self.abandon() } else { Ok(()) }
    }

    /// Accounts for an operation that is about to produce `size` elements.
    fn reserve(&mut self, size: u64) -> EvalResult<()> {
        self.check_length(size)?;
        self.meter.work += size;
        self.check_limits()
    }

    fn check_length(&mut self, size: u64) -> EvalResult<()> {
        if size > MAX_ENUMERATED {
            let message = format!("this value would have more than {MAX_ENUMERATED} elements");
            return self.fail(Fault::new(message));
        }
        Ok(())
    }

    /// Counts an operation whose effect or result goes beyond its arguments. Such an operation must
    /// not happen at compile time.
    fn note_impurity(&mut self) -> EvalResult<()> {
        self.meter.impurities += 1;
        if self.meter.is_speculating() { self.abandon() } else { Ok(()) }
    }

    /// Estimates the memory in use.
    pub(crate) fn bytes(&self) -> usize {
        self.heap.bytes() + self.caches.bytes() + self.program.ops.len() * INSTRUCTION_BYTES
    }
}
