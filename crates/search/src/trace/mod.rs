//! Single behaviours: confirming a counterexample, describing it, and stepping through a model by
//! hand.

mod describe;
mod judge;
mod path;
mod replay;
mod stepper;

pub use describe::describe_path;
pub use path::PathState;
pub(crate) use replay::{Counterexample, replay};
pub use stepper::{Stepper, Successor, Successors};
