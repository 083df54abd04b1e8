//! Breadth-first search, liveness, simulation and traces.
//!
//! A [`Search`] does a bounded amount of work in each call, and ends with an [`Outcome`].

mod bfs;
mod codes;
mod examiner;
mod expander;
mod growth;
mod guide;
mod index;
mod liveness;
mod outcome;
mod replay;
mod rows;
mod search;
mod settings;
mod simulation;
mod visit;

pub use guide::{Guide, Ways};
pub use outcome::{Bound, Counts, Ending, Finding, Outcome, Trace, TraceState, Usage};
pub use search::Search;
pub use settings::{Settings, Walks};
pub use visit::{Visit, describe};

type Hasher = foldhash::fast::FixedState;
