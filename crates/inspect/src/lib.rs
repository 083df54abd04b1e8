//! Obligations: making them from an argument for correctness, deciding them, and strengthening invariants.
//!
//! Every obligation says that no state within the ranges, reachable or not, satisfies some hypotheses and has a
//! step that does some wrong. So one solver decides them all.

mod condition;
mod inspector;
mod make;
mod model_checking;
mod obligation;
mod reachable;
mod region;
mod solver;
mod strengthen;
mod table;

pub use inspector::{Escape, Inspector};
pub use make::Argument;
pub use obligation::{Decision, Obligation, Topic, Witness};
pub use strengthen::Proposal;
pub use table::{Column, Table};

type Hasher = foldhash::fast::FixedState;
