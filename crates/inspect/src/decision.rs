//! What deciding an obligation gives.

use interleave_eval::{Fault, Value};
use interleave_syntax::Span;

#[derive(Clone, Debug)]
pub enum Decision {
    Holds,
    /// No counterexample was found in a search that could not be complete. The text says how far
    /// it went.
    HoldsSoFar(String),
    /// No state satisfies the hypotheses.
    Vacuous,
    Refuted(Witness),
    /// The text gives the reason.
    Unknown(String),
    /// Evaluation fails in a state that satisfies the hypotheses.
    Error(Fault, Witness),
}

impl Decision {
    pub(crate) fn out_of_budget() -> Decision {
        Decision::Unknown("its budget ran out".into())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Witness {
    /// This is one state, a step, or a behaviour from an initial state. Each state comes with the
    /// action that led to it.
    pub states: Vec<(String, Vec<Value>)>,
    /// The innermost conjunct that fails.
    pub part: Option<Span>,
    pub remark: Option<String>,
    /// Whether the first state is reachable, if that could be found out.
    pub is_reachable: Option<bool>,
    /// For an assertion of an outline: whether any run breaks it, if that could be found out.
    pub fails_in_a_run: Option<bool>,
    /// A temporal formula has a trace from the model checker in place of `states`.
    pub trace: Option<interleave_search::Trace>,
}
