//! What a search finds.

use interleave_eval::{ActionName, Blocked, Check, Fault, TemporalProperty};
use interleave_syntax::Span;

/// Something wrong with the spec.
#[derive(Clone, Debug)]
pub enum Finding {
    Assumption(Check),
    /// With the conjunct that is false.
    Invariant(Check, Span),
    /// A property's demand on initial states, or on every step.
    Initial(Check, Span),
    Step(Check, Span),
    /// The trace is a lasso, or else it violates the property whatever follows it.
    Temporal {
        name: String,
        span: Span,
        part: Span,
    },
    Deadlock,
    Postcondition(Check),
    /// No state or step satisfies this `_POSSIBLE` predicate.
    Impossible(Check),
    Fault(Fault),
}

impl Finding {
    pub(crate) fn temporal(property: &TemporalProperty) -> Finding {
        Finding::Temporal { name: property.name.clone(), span: property.span, part: property.part }
    }
}

impl From<Box<Fault>> for Box<Finding> {
    fn from(fault: Box<Fault>) -> Box<Finding> {
        Box::new(Finding::Fault(*fault))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    States,
    Depth,
    Memory,
    Walks,
    /// The spec asked to stop.
    Exit,
    /// Only one behaviour, or what can follow it, was looked at.
    Partial,
    /// The host asked to stop.
    Host,
}

#[derive(Clone, Debug)]
pub enum Ending {
    Complete,
    Bounded(Bound),
    Found(Finding),
    /// The trace of this finding did not hold up when it was replayed.
    Unconfirmed(Finding),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub distinct: u64,
    pub generated: u64,
    pub depth: u32,
    pub queued: u64,
    pub bytes: u64,
    pub walks: u64,
    pub is_checking_liveness: bool,
}

/// How often steps went by one label.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    pub generated: u64,
    pub distinct: u64,
}

#[derive(Clone, Debug, Default)]
pub struct TraceState {
    pub id: String,
    pub action: String,
    pub span: Option<Span>,
    /// Names and values, as TLA+.
    pub fields: Vec<(String, String)>,
    pub changes: Vec<(String, String)>,
    /// The strings in the variable `pc`, each with its process, or with an empty name if `pc` is one string.
    pub counters: Vec<(String, String)>,
    /// Why the fields are the variables although there is an ALIAS.
    pub alias_fault: Option<Fault>,
}

#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub states: Vec<TraceState>,
    /// The index of the state that follows the last.
    pub loop_start: Option<usize>,
    /// For a deadlock: why each action cannot be taken.
    pub blocked: Vec<Blocked>,
    /// For a behaviour that stops: the steps that could have been taken.
    pub passed_over: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub ending: Ending,
    pub counts: Counts,
    pub trace: Trace,
    /// By label; the first is the initial predicate.
    pub coverage: Vec<(ActionName, Usage)>,
    /// After a bound: the variables that were still growing.
    pub growing: Vec<String>,
    /// If the last liveness check ran out of time or memory, only this many states were checked.
    pub liveness_cut_at: Option<u64>,
    pub output: Vec<String>,
}
