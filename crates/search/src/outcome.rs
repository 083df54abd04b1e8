//! What a search finds.

use interleave_eval::{ActionName, Blocked, Check, Fault, TemporalProperty};
use interleave_syntax::Span;

/// A finding is something that is wrong with the spec.
#[derive(Clone, Debug)]
pub enum Finding {
    Assumption(Check),
    /// In this variant and the next two, the span is that of the conjunct that is false.
    Invariant(Check, Span),
    /// An initial state violates a property.
    Initial(Check, Span),
    /// A step violates a property of the form `[][A]_v`.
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

/// A bound ends a search before it is complete.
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

/// These count the steps that had one label, and the states that they were the first to reach.
#[derive(Clone, Copy, Debug, Default)]
pub struct ActionCounts {
    pub generated: u64,
    pub distinct: u64,
}

#[derive(Clone, Debug, Default)]
pub struct TraceState {
    pub id: String,
    pub action: String,
    pub span: Option<Span>,
    /// Each variable, or each field of the ALIAS, has its value as TLA+ text here.
    pub fields: Vec<(String, String)>,
    /// These are the innermost parts of the fields that differ from the state before.
    pub changes: Vec<(String, String)>,
    /// This pairs each process with its label in `pc`. If `pc` is one string, the name is empty.
    pub program_counters: Vec<(String, String)>,
    /// The ALIAS failed with this error, so the fields are the variables.
    pub alias_fault: Option<Fault>,
}

#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub states: Vec<TraceState>,
    /// The state with this index follows the last one.
    pub loop_start: Option<usize>,
    /// For a deadlock, this says why each action cannot be taken.
    pub blocked: Vec<Blocked>,
    /// A behaviour that stutters for ever could have taken these steps instead.
    pub untaken_steps: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub ending: Ending,
    pub counts: Counts,
    pub trace: Trace,
    /// This is indexed by label. The first entry is the initial predicate.
    pub coverage: Vec<(ActionName, ActionCounts)>,
    /// These variables were still growing when a bound ended the search.
    pub growing: Vec<String>,
    /// If the last liveness check ran out of time or memory, only this many states were checked.
    pub liveness_cut_at: Option<u64>,
    pub output: Vec<String>,
}
