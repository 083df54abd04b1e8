//! Proves obligations for all values of the constants, with an SMT solver that the host runs.
//!
//! A sequent passes through `translate` (the IR to terms), `temporal` (if it is a matter of temporal
//! logic), `rewrite` (to a first-order problem) and `smt` (to the text of a query). An `attempt`
//! tries strategies and splits the problem until every query is unsatisfiable or one resists them
//! all. The [`Prover`] schedules the attempts of a whole argument.
//!
//! The solver can only ever say "proved". Any other answer leaves the obligation unknown.

mod attempt;
mod diagnosis;
mod plan;
mod prover;
mod ranges;
mod rewrite;
mod smt;
mod temporal;
mod term;
mod translate;
mod verdicts;

pub use plan::Plan;
pub use prover::{Prover, Query};
pub use verdicts::{Outcome, Unproved};

/// Iteration follows insertion, so that the text of a query is the same in every run.
type Map<K, V> = indexmap::IndexMap<K, V, foldhash::fast::FixedState>;
type Set<T> = indexmap::IndexSet<T, foldhash::fast::FixedState>;
