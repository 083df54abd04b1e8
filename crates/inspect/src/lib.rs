//! Decides obligations on a finite model, by enumeration.
//!
//! An obligation is refuted by a state within the ranges, reachable or not, that satisfies its
//! hypotheses and not its goal. `compile` turns each sequent into queries for such a state,
//! `solver` searches for one, and `decide` turns what it finds into a decision. `strengthen`
//! proposes lemmas for an invariant that is not inductive.

mod compile;
mod decide;
mod decision;
mod enumerator;
mod method;
mod solver;
mod strengthen;

pub use compile::{Column, Settings, Table};
pub use decide::{RangeEscape, assumptions_are_true};
pub use decision::{Decision, Witness};
pub use enumerator::Enumerator;
pub use strengthen::Proposal;

type Hasher = foldhash::fast::FixedState;
