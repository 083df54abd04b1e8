//! The compiled form of an obligation: how the enumerator goes about deciding it.

use interleave_eval::Predicate;
use interleave_model::Model;

use crate::solver::Condition;

#[derive(Clone, Debug)]
pub(crate) enum Method {
    /// The obligation holds if none of the queries has a solution.
    Solve(Vec<Query>),
    /// The predicates must hold in every initial state.
    InitialStatesCheck(Vec<Predicate>),
    /// The predicates must hold in every reachable state, and all of those must be found.
    InvariantCheck(Vec<Predicate>),
    /// The predicates must hold in as many of the reachable states as can be found.
    BoundedInvariantCheck(Vec<Predicate>),
    /// No reachable state that is found outside the ranges may solve one of the queries.
    OutOfRangeCheck(Vec<Query>),
    RangeEscapeCheck(RangeEscapeCheck),
    /// The model's one property must hold.
    ModelCheck(Box<Model>),
    /// The text gives the reason.
    Unsupported(String),
}

impl Method {
    pub(crate) fn queries(&self) -> &[Query] {
        match self {
            Method::Solve(queries) => queries,
            _ => &[],
        }
    }
}

/// The rules of an outline are checked within the ranges only. This check covers the rest: either
/// no step leaves the ranges, or no run that does is found to break the outline.
#[derive(Clone, Debug)]
pub(crate) struct RangeEscapeCheck {
    /// These queries look for a step out of the ranges. Without them, runs are always followed.
    pub escapes: Option<Vec<Query>>,
    pub assertions: Vec<Predicate>,
    pub guarantee_violations: Vec<Query>,
    /// No other obligation runs the code before a scheme that has no members.
    pub has_empty_scheme: bool,
}

/// A query asks for a state that refutes an obligation.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    /// This indexes the enumerator's shared hypotheses, whose states are listed once for all.
    pub shared: usize,
    pub premises: Vec<Condition>,
    pub violation: Condition,
    /// The conditions relate two states, both of which are unknowns within the ranges.
    pub is_over_pairs: bool,
}

impl Query {
    pub(crate) fn new(shared: usize, violation: Condition) -> Query {
        Query { shared, premises: Vec::new(), violation, is_over_pairs: false }
    }
}
