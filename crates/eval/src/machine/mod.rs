//! The machine that runs the bytecode. It is plain data, so each thread of a search takes a copy.

mod backtrack;
mod calls;
mod chance;
mod complaints;
mod functions;
mod json;
mod listing;
mod loops;
mod membership;
mod natives;
mod run;
mod sets;
mod state;
mod tlc;

use hashbrown::HashMap;

pub(crate) use run::Stop;
pub use tlc::RunFacts;

use crate::cache::{Cache, EDGE_BYTES};
use crate::code::{Program, Reg, Target, Unit};
use crate::fault::{Failed, Fault, FaultKind, Res};
use crate::layout::Layout;
use crate::values::{Heap, Value};

/// The most elements that a set or function may have when it must be held whole.
pub(crate) const MAX_LISTED: u64 = 1 << 24;
/// The most elements that a quantifier may visit one by one.
const MAX_VISITED: u64 = (1 << 30) - 1;
/// In words: the temporaries of one evaluation.
const MAX_SCRATCH: usize = 1 << 26;

#[derive(Clone, Default)]
pub(crate) struct Machine {
    pub heap: Heap,
    pub program: Program,
    pub units: Vec<Unit>,
    pub registers: Vec<Value>,
    pub layout: Layout,
    pub variable_names: Vec<String>,
    /// The source state, then the successor.
    pub slots: Vec<Value>,
    pub caches: Vec<Cache>,
    /// The sum of the caches' sizes.
    cached: usize,
    reads: state::Reads,
    /// By side and variable: a split variable's whole value, and the `epoch` in which it was joined.
    joined: Vec<(u64, Value)>,
    /// Advances whenever scratch space is cut back.
    epoch: u64,

    frames: Vec<calls::Frame>,
    /// Registers of units that were entered again, and arguments of calls to be cached.
    saved: Vec<Value>,
    /// The values that loops have produced so far.
    pile: Vec<Value>,
    buffer: Vec<Value>,
    /// Cells of lazy arguments that point into scratch space, with its size when they were filled.
    forced: Vec<(Reg, usize)>,
    largest_forced: usize,
    /// How many runs are under way, one inside another.
    nesting: usize,
    /// How many words of long values this evaluation has interned for the caches of calls.
    interned_for_caches: usize,
    /// How often the outermost recursive action and those inside it have returned.
    action_returns: usize,
    /// How many `Op::SeedRandom` are in force.
    seeded_regions: usize,
    /// How many of the impurities are random draws.
    draws: u64,

    choices: Vec<backtrack::Choice>,
    /// Registers to restore on backtracking.
    trail: Vec<(Reg, Value)>,
    /// The name of the step being built.
    pub label: u32,
    /// While it is `Some`, each failed guard is noted with its step's name.
    pub failed_guards: Option<Vec<(u32, Target)>>,

    pub case_notes: Vec<crate::CaseNote>,

    /// Permanent sets that were described, and their listed forms.
    listed: HashMap<Value, Value, foldhash::fast::FixedState>,
    verdicts: membership::Verdicts,

    /// Instructions run and elements handled.
    pub work: u64,
    /// During a trial at compile time, the work at which it is given up.
    pub trial_ends: Option<u64>,
    /// How many operations so far had an effect or an answer beyond their arguments.
    pub impurities: u64,
    pub facts: RunFacts,
    fault: Fault,
    /// Failures of arguments that may never be used.
    deferred: Vec<Fault>,
}

impl Machine {
    pub(crate) fn new(names: &[String], variable_names: Vec<String>) -> Machine {
        Machine { heap: Heap::new(names), variable_names, epoch: 1, ..Machine::default() }
    }

    #[cold]
    pub(crate) fn fail<T>(&mut self, fault: Fault) -> Res<T> {
        self.fault = fault;
        Err(Failed)
    }

    pub(crate) fn take_fault(&mut self) -> Fault {
        std::mem::take(&mut self.fault)
    }

    /// Runs `task`, then frees its temporaries. What it returns must not point into scratch space.
    #[inline]
    pub(crate) fn with_scratch<T>(&mut self, task: impl FnOnce(&mut Machine) -> T) -> T {
        let (used, forced, deferred) =
            (self.heap.scratch_used(), self.forced.len(), self.deferred.len());
        let result = task(self);
        self.heap.cut_scratch(used);
        self.forced.truncate(forced);
        self.deferred.truncate(deferred);
        self.interned_for_caches = 0;
        self.epoch += 1;
        result
    }

    /// Fails if the evaluation has outgrown scratch space, or a trial its allowance.
    #[inline(always)]
    fn check_limits(&mut self) -> Res<()> {
        if self.heap.scratch_used() + self.pile.len() > MAX_SCRATCH {
            return self.fail(Fault::out_of_memory());
        }
        match self.trial_ends {
            Some(end) if self.work > end => self.abandon(),
            _ => Ok(()),
        }
    }

    #[cold]
    fn abandon<T>(&mut self) -> Res<T> {
        self.fail(Fault::of_kind(
            FaultKind::Abandoned,
            "this takes too long to work out in advance",
        ))
    }

    /// Accounts for an operation that is about to produce `size` elements.
    fn reserve(&mut self, size: u64) -> Res<()> {
        self.check_length(size)?;
        self.work += size;
        self.check_limits()
    }

    fn check_length(&mut self, size: u64) -> Res<()> {
        if size > MAX_LISTED {
            return self.fail(Fault::new(format!(
                "this value would have more than {MAX_LISTED} elements"
            )));
        }
        Ok(())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.heap.bytes() + self.cached * EDGE_BYTES + self.program.ops.len() * 40
    }
}
