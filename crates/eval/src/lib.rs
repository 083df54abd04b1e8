//! Values, the compiler from a model to bytecode, and the machine that runs it.
//!
//! [`compile`] gives an [`Evaluator`], which turns states into successors and truth values, and a
//! [`Plan`], which says what to ask it. That is all that a search needs. The evaluator has a view
//! for each of its other users:
//!
//! | View | Serves |
//! | --- | --- |
//! | [`ValueReader`] | Whatever shows a value or takes it apart |
//! | [`Describer`] | Traces and the explorer, which put states and steps into words |
//! | [`Tracer`] | The enumerator of `inspect`, which needs to know the slots that were read |
//!
//! [`FormulaCompiler`] makes an evaluator for proof obligations in place of a search.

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
#[cfg(not(target_family = "wasm"))]
pub use compile::disassemble;
pub use compile::{Closure, Disjunct, FormulaCompiler, Query, Reason, When, compile};
pub use evaluator::Evaluator;
pub use evaluator::describer::{Blocked, Describer};
pub use evaluator::tracer::Tracer;
pub use evaluator::transitions::{Transition, Transitions};
pub use evaluator::value_reader::{Form, ValueReader};
pub use fault::{Fault, FaultKind};
pub use layout::SlotSet;
pub use machine::RunFacts;
pub use plan::{
    ActionName, Atom, AtomId, Check, Fairness, Formula, Plan, Predicate, TemporalProperty,
};
pub use ranges::{Bounds, Slot, Space};
pub use values::{Value, is_field_name, quoted};
pub use word_map::WordMap;

/// Each optimisation can be switched off, to show that it changes no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Optimisations {
    /// Results are remembered by the slots that were read.
    pub caches: bool,
    /// Each part of a function-valued variable has its own slot.
    pub slots: bool,
    /// `Next` is split into subactions and invariants into conjuncts, with quantifiers unrolled.
    pub splitting: bool,
    /// Large definitions are called, and not expanded in place.
    pub calls: bool,
}

impl Default for Optimisations {
    fn default() -> Optimisations {
        Optimisations { caches: true, slots: true, splitting: true, calls: true }
    }
}
