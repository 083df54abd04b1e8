//! Values, the compiler from a model to bytecode, and the machine that runs it.
//!
//! A search sees only an [`Evaluator`], which turns states into successors and truth values, and a [`Plan`],
//! which says what to ask it.

mod bytecode;
mod cache;

mod compile;
mod evaluator;

mod fault;

mod layout;
mod machine;
mod plan;
mod ranges;

mod symmetry;

mod values;
mod word_map;

pub use bytecode::CaseNote;
pub use compile::{Closure, Disjunct, FormulaCompiler, Query, Reason, When};
pub use evaluator::Evaluator;
pub use evaluator::describe::{ActionName, Blocked, Form};
pub use evaluator::transitions::{Step, Steps};
pub use fault::{Fault, FaultKind};
pub use layout::SlotSet;
pub use machine::RunFacts;
pub use plan::{Atom, AtomId, Check, Fairness, Formula, Plan, Predicate, TemporalProperty};
pub use ranges::{Bounds, Slot, Space};
pub use values::{Value, is_field_name, quoted};
pub use word_map::WordMap;

/// The optimisations, each of which can be switched off to show that it changes no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning {
    /// Remember results by the slots that were read.
    pub caches: bool,
    /// Give each part of a function-valued variable its own slot.
    pub slots: bool,
    /// Take actions and invariants apart, unrolling quantifiers over constant sets.
    pub pieces: bool,
    /// Call large definitions instead of expanding them.
    pub calls: bool,
}

impl Default for Tuning {
    fn default() -> Tuning {
        Tuning { caches: true, slots: true, pieces: true, calls: true }
    }
}

/// Fails if the specification or a property has a form that cannot be checked.
pub fn compile(
    model: &interleave_model::Model,
    tuning: Tuning,
    seed: u64,
) -> Result<(Evaluator, Plan), Fault> {
    compile::compile(model, tuning, seed)
}
