//! What an obligation is, and what deciding one gives.

use interleave_eval::{Fault, Predicate, Value};
use interleave_model::{ExprId, Model, Rule};
use interleave_syntax::Span;

use crate::condition::Condition;

/// Which part of an argument an obligation belongs to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Topic {
    /// A lemma holds in every reachable state.
    Lemma,
    /// The initial states satisfy a conjunct of the invariant.
    Initiation {
        conjunct: String,
    },
    /// The invariant implies what is wanted.
    Consequence,
    /// An action preserves a conjunct.
    Preservation {
        action: String,
        conjunct: String,
    },
    Table,
    Variant,
    Proof {
        depth: usize,
    },
    Outline(Rule),
    /// Runs that leave the ranges.
    Ranges,
}

#[derive(Clone, Debug)]
pub struct Obligation {
    pub name: String,
    pub topic: Topic,
    pub span: Span,
    /// A closed formula that is false at the end of a counterexample.
    pub formula: Option<ExprId>,
    /// The action, statement or clause that must make it true.
    pub cause: Option<Span>,
    pub(crate) method: Method,
    /// For one that concludes an assertion of an outline: that the assertion is true wherever it stands.
    pub(crate) standing: Vec<Predicate>,
}

impl Obligation {
    pub(crate) fn new(name: String, topic: Topic, span: Span, method: Method) -> Obligation {
        Obligation { name, topic, span, formula: None, cause: None, method, standing: Vec::new() }
    }
}

/// The goals of each obligation on this topic that is left to the solver.
pub(crate) fn goals_on(
    obligations: &[Obligation],
    topic: Topic,
) -> impl Iterator<Item = &Vec<Goal>> {
    obligations.iter().filter_map(move |it| match &it.method {
        Method::Solve(goals) if it.topic == topic => Some(goals),
        _ => None,
    })
}

#[derive(Clone, Debug)]
pub(crate) enum Method {
    /// It holds if none of these has a solution.
    Solve(Vec<Goal>),
    /// These hold in each initial state, or each reachable one.
    Initially(Vec<Predicate>),
    Always(Vec<Predicate>),
    /// These hold in as many of the reachable states as can be found.
    Unbroken(Vec<Predicate>),
    /// None of these has a solution among as many of the reachable states outside the ranges as can be found.
    Outside(Vec<Goal>),
    Beyond(Beyond),
    /// The model's one property holds.
    ModelCheck(Box<Model>),
    Unsupported(String),
}

/// An outline can start within the ranges. No step leaves them, or else no run that does breaks it.
#[derive(Clone, Debug)]
pub(crate) struct Beyond {
    /// The ways to leave, unless runs must be followed anyway.
    pub leaving: Option<Vec<Goal>>,
    pub assertions: Vec<Predicate>,
    /// The ways to break a guarantee.
    pub broken_promises: Vec<Goal>,
    /// The code before a scheme without members is run by no other obligation.
    pub has_empty_scheme: bool,
}

/// A way to refute an obligation.
#[derive(Clone, Debug)]
pub(crate) struct Goal {
    /// Indexes the inspector's hypotheses. Obligations with the same one share its solutions.
    pub hypothesis: usize,
    pub premises: Vec<Condition>,
    pub wrong: Condition,
    /// The conditions relate two states within the ranges.
    pub is_pair: bool,
}

impl Goal {
    pub(crate) fn new(hypothesis: usize, wrong: Condition) -> Goal {
        Goal { hypothesis, premises: Vec::new(), wrong, is_pair: false }
    }
}

#[derive(Clone, Debug)]
pub enum Decision {
    Holds,
    /// With how far it was tried.
    HoldsSoFar(String),
    /// No state satisfies its hypotheses.
    Vacuous,
    Refuted(Witness),
    /// With the reason.
    Unknown(String),
    /// Evaluation fails in a state that satisfies the hypotheses.
    Error(Fault, Witness),
}

#[derive(Clone, Debug, Default)]
pub struct Witness {
    /// One state, a step, or a behaviour from an initial state. Each has the action that led to it.
    pub states: Vec<(String, Vec<Value>)>,
    /// The innermost conjunct that fails.
    pub part: Option<Span>,
    pub remark: Option<String>,
    /// Whether the first state is reachable, if that could be found out.
    pub is_reachable: Option<bool>,
    /// For an assertion of an outline: whether any run breaks it, if that could be found out.
    pub fails_in_a_run: Option<bool>,
    /// In place of `states`, for a temporal formula.
    pub trace: Option<interleave_search::Trace>,
}

pub(crate) fn out_of_work() -> Decision {
    Decision::Unknown("its budget ran out".into())
}
