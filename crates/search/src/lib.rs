//! Explicit-state model checking: from an evaluator's successors to a verdict and a trace.
//!
//! A [`Search`] does a bounded amount of work in each call, and ends with an [`Outcome`].
//!
//! | Module | Job |
//! | --- | --- |
//! | `search` | Drives a check from the assumptions to the outcome |
//! | `checker` | Asks the evaluator what must be known of each state and step |
//! | `bfs` | Explores the reachable states breadth-first, on several threads |
//! | `store` | Holds the states that were found, compactly and exactly |
//! | `liveness` | Looks for a fair behaviour that violates a temporal property |
//! | `simulation` | Takes random walks in place of `bfs` |
//! | `trace` | Replays, describes and extends single behaviours |

mod bfs;
mod checker;
mod liveness;
mod outcome;
mod search;
mod settings;
mod simulation;
mod store;
mod trace;

pub use outcome::{ActionCounts, Bound, Counts, Ending, Finding, Outcome, Trace, TraceState};
pub use search::Search;
pub use settings::{RandomWalks, Settings};
pub use trace::{PathState, Stepper, Successor, Successors, describe_path};

type Hasher = foldhash::fast::FixedState;
