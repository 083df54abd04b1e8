//! The one form that every obligation has.

use interleave_model::{Bound, DefId, ExprId};

/// A sequent claims that its goal follows from its hypotheses, for all values of the declared
/// names, in every state and step.
#[derive(Clone, Debug)]
pub struct Sequent {
    /// Each declaration may use the names of those before it.
    pub declarations: Vec<Declaration>,
    pub hypotheses: Vec<Hypothesis>,
    pub goal: Goal,
    pub expansion: Expansion,
}

impl Sequent {
    pub fn new(hypotheses: Vec<Hypothesis>, goal: Goal) -> Sequent {
        let expansion = Expansion::AllBut(Vec::new());
        Sequent { declarations: Vec::new(), hypotheses, goal, expansion }
    }

    pub fn formulas_in_role(&self, role: Role) -> impl Iterator<Item = ExprId> {
        self.hypotheses.iter().filter(move |it| it.role == role).map(|it| it.formula)
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.formulas_in_role(role).next().is_some()
    }
}

#[derive(Clone, Debug)]
pub enum Declaration {
    /// `NEW x \in S`. The membership is a hypothesis.
    Names(Vec<Bound>),
    /// The expression is a `Let` that lists the definitions.
    Definitions(ExprId),
}

#[derive(Clone, Debug)]
pub struct Hypothesis {
    pub formula: ExprId,
    pub role: Role,
    /// A proof cites the hypothesis by this name.
    pub name: Option<String>,
    /// A hypothesis that is in scope but not cited is true, but a derivation may not use it.
    pub is_usable: bool,
    /// A necessary hypothesis is true at all times, so temporal reasoning may put `[]` before it.
    pub is_necessary: bool,
}

impl Hypothesis {
    pub fn new(formula: ExprId, role: Role) -> Hypothesis {
        Hypothesis { formula, role, name: None, is_usable: true, is_necessary: false }
    }
}

/// The role tells where a hypothesis comes from. It does not change the meaning of a sequent, but
/// lets a decider go about it well: by running an action, say, instead of guessing next states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The specification's initial predicate.
    Initial,
    /// A conjunct of the argument's invariant, which many obligations share.
    Invariant,
    /// An assertion of an outline, or the place at which a process stands.
    Assertion,
    /// The first action gives every variable its next value, and further ones restrict the step.
    Action,
    /// A premise about two states that gives no next values, such as a rely condition.
    Relation,
    /// What a theorem or a step assumes.
    Assumption,
    /// What an earlier step of the proof claimed.
    EarlierStep,
    /// An assumption of the module, a theorem, or a formula that a proof has derived on the side.
    Fact,
}

/// What a sequent concludes.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    Formula(ExprId),
    /// The state predicate is true in every reachable state of the specification.
    Invariant(ExprId),
    /// The quantity is a natural number, or a tuple of them.
    Natural(ExprId),
    /// A step that changes the state makes the quantity smaller in the lexicographic order, and
    /// leaves it natural.
    Decreases(ExprId),
    /// If no step of `next` can change the state, the quantity is zero.
    ZeroWhenStuck {
        quantity: ExprId,
        next: ExprId,
    },
    /// Whenever evaluating `next` from left to right comes to the `CASE`, the rule holds there.
    Case {
        next: ExprId,
        case: ExprId,
        rule: CaseRule,
    },
    /// Whenever evaluating the action from left to right comes to an `Assert`, its condition is true.
    Assertions {
        action: ExprId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseRule {
    /// At most one condition is true.
    Disjoint,
    /// At least one condition is true.
    Complete,
    /// The arm with this index is not the one taken. `None` stands for `OTHER`.
    NotTaken(Option<u16>),
}

/// The definitions that a derivation may expand. The others are opaque to it.
#[derive(Clone, Debug)]
pub enum Expansion {
    AllBut(Vec<DefId>),
    Only(Vec<DefId>),
}

impl Expansion {
    pub fn contains(&self, def: DefId) -> bool {
        match self {
            Expansion::AllBut(hidden) => !hidden.contains(&def),
            Expansion::Only(expanded) => expanded.contains(&def),
        }
    }
}
