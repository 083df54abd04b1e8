//! An obligation: a sequent, with its name and its place in the argument.

use interleave_model::{ExprId, Rule};
use interleave_syntax::Span;

use crate::Sequent;

#[derive(Clone, Debug)]
pub struct Obligation {
    pub name: String,
    pub topic: Topic,
    pub span: Span,
    /// What is claimed, or why that cannot be said.
    pub sequent: Result<Sequent, String>,
    /// The action, statement or clause that must make the goal true.
    pub cause: Option<Span>,
    /// A closed formula that is false at the end of a counterexample, to explain that with.
    pub explained: Option<ExprId>,
    /// For a goal that is an assertion of an outline, this says that the assertion is true
    /// whenever a process stands at it. It tells a false assertion from a weak one.
    pub assertion_invariant: Option<ExprId>,
    /// A theorem or a step of its proof also says how it is to be derived.
    pub derivation: Option<Derivation>,
}

impl Obligation {
    pub fn new(name: String, topic: Topic, span: Span, sequent: Sequent) -> Obligation {
        Obligation::stating(name, topic, span, Ok(sequent))
    }

    pub(crate) fn stating(
        name: String,
        topic: Topic,
        span: Span,
        sequent: Result<Sequent, String>,
    ) -> Obligation {
        Obligation {
            name,
            topic,
            span,
            sequent,
            cause: None,
            explained: None,
            assertion_invariant: None,
            derivation: None,
        }
    }
}

/// The part of an argument that an obligation belongs to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Topic {
    /// A lemma holds in every reachable state.
    Lemma,
    /// The initial states satisfy a conjunct of the invariant.
    Initiation {
        conjunct: String,
    },
    /// The invariant implies one of the configuration's invariants.
    Consequence,
    /// An action preserves a conjunct of the invariant.
    Preservation {
        action: String,
        conjunct: String,
    },
    Table,
    Variant,
    /// A theorem has depth 0, and each step follows the one whose proof it is in.
    Proof {
        depth: usize,
    },
    Outline(Rule),
    /// What a decider assumes of the variables' ranges is justified.
    Ranges,
}

#[derive(Clone, Debug)]
pub struct Derivation {
    /// The theorem that the step belongs to, as a number among the model's facts. A top-level `USE`
    /// belongs to none.
    pub theorem: Option<usize>,
    pub justification: Justification,
}

#[derive(Clone, Debug)]
pub enum Justification {
    Missing,
    Omitted,
    /// The steps are the obligations that follow at greater depths.
    Steps,
    Leaf(Leaf),
}

/// A `BY` or an `OBVIOUS`, or the side conditions of a step that takes no proof, such as `WITNESS`.
#[derive(Clone, Debug)]
pub struct Leaf {
    pub is_written: bool,
    /// One sequent for each cited formula that is not a fact's name, and then one for the step.
    pub sequents: Result<Vec<Sequent>, String>,
    /// The assumptions and theorems that are cited or in force, as numbers among the model's facts.
    pub facts: Vec<usize>,
    /// The earlier theorems without a name are in force too, each given by its number and its
    /// formula. They are not in the sequents, so that a false one need not spoil all after it.
    pub unnamed_theorems: Vec<(usize, ExprId)>,
    /// The names of back ends, such as `PTL`.
    pub hints: Vec<String>,
}
