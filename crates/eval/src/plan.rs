//! The plan, which lists what there is to check as handles on compiled code.

use interleave_syntax::{Diagnostic, Span};

use crate::bytecode::{Reg, Target};
use crate::cache::CacheId;
use crate::evaluator::guard_index::GuardIndex;
use crate::layout::SlotSet;
use crate::symmetry::Symmetry;

/// This is a handle on a compiled formula. One about a state is evaluated in the successor, unless
/// it belongs to an `Atom`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Predicate(pub(crate) usize);

/// This is a predicate that reports call by a name.
#[derive(Clone, Debug)]
pub struct Check {
    pub name: String,
    pub span: Span,
    pub predicate: Predicate,
    /// This is set if it comes from `\A x \in S : []P` or the like, which TLC reports as a temporal
    /// property.
    pub is_quantified: bool,
}

/// Steps are counted under this name in the coverage.
#[derive(Clone, Debug)]
pub struct ActionName {
    pub name: String,
    pub span: Span,
    /// This is set if some of its steps may be counted under other names.
    pub has_inner: bool,
}

pub type AtomId = usize;

/// An atomic proposition of the temporal formulas is true or false of each step of a behaviour.
#[derive(Clone, Debug)]
pub enum Atom {
    /// The predicate holds in the step's first state, which is loaded as the source.
    State(Predicate),
    /// This is like `State`, but the predicate may fail to have a value. The next atom then holds,
    /// and the failure is an error only if the property depends on this atom there.
    Partial(Predicate),
    /// The atom before this one is `Partial` and has no value.
    Undefined,
    /// The action holds for the step.
    Step(Predicate),
    /// The step came from one of these actions, and `changes` holds or, without it, the state
    /// changed.
    Taken { actions: Vec<u32>, changes: Option<Predicate> },
    /// Some step from the same state has the given `Taken` atom.
    Possible(AtomId),
}

/// This is `WF` or, if `strong`, `SF`, with atoms for `ENABLED <<A>>_v` and `<<A>>_v`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fairness {
    pub strong: bool,
    pub enabled: AtomId,
    pub taken: AtomId,
}

/// This is a formula of linear temporal logic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    Atom(AtomId),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Always(Box<Formula>),
    Eventually(Box<Formula>),
    Fair(Fairness),
}

impl Formula {
    pub fn negated(self) -> Formula {
        Formula::Not(Box::new(self))
    }
}

/// This is one conjunct of a PROPERTY that only infinite behaviours can decide.
#[derive(Clone, Debug)]
pub struct TemporalProperty {
    pub name: String,
    pub span: Span,
    pub part: Span,
    pub formula: Formula,
    /// These atoms of the formula are `Atom::Partial`.
    pub partial_atoms: Vec<AtomId>,
}

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub assumptions: Vec<Check>,
    pub postconditions: Vec<Check>,
    pub has_behaviour: bool,
    pub invariants: Vec<Check>,
    /// These conjuncts of properties speak of initial states.
    pub initial_checks: Vec<Check>,
    /// These conjuncts of properties have the form `[][A]_v`.
    pub step_checks: Vec<Check>,
    pub constraints: Vec<Check>,
    pub action_constraints: Vec<Check>,
    /// Each `_POSSIBLE` predicate comes with whether it is about steps.
    pub possible: Vec<(Check, bool)>,
    pub temporal: Vec<TemporalProperty>,
    /// These are the temporal conjuncts of the specification. They are compiled only if there is a
    /// temporal property.
    pub fairness: Vec<Formula>,
    pub has_fairness: bool,
    pub atoms: Vec<Atom>,
    /// This is set if a VIEW or SYMMETRY makes some different states count as one.
    pub has_reduction: bool,
    pub has_view_alone: bool,
    /// This is set if the spec prints, draws random values or asks about the run, so that the order
    /// of the search matters.
    pub is_impure: bool,
    pub uses_trace: bool,
    /// The specification's subscript leaves this variable out, so it has behaviours that are not
    /// searched.
    pub omitted: Option<String>,
    pub warnings: Vec<Diagnostic>,
}

/// This code is entered from outside the machine.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryPoint {
    pub entry: Target,
    pub cache: Option<CacheId>,
    /// Its value can change only if one of these slots does.
    pub reads: SlotSet,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Action {
    pub entry_point: EntryPoint,
    pub label: u32,
    /// The state that it builds has its first variable in this register.
    pub cells: Reg,
}

/// This holds the entry points that the handles of a plan stand for.
#[derive(Clone, Default)]
pub(crate) struct CompiledSpec {
    pub initial: Option<Action>,
    pub actions: Vec<Action>,
    pub guards: GuardIndex,
    /// Each predicate is held as its conjuncts.
    pub predicates: Vec<Vec<EntryPoint>>,
    pub view: Option<Vec<EntryPoint>>,
    pub alias: Option<EntryPoint>,
    pub symmetry: Option<Symmetry>,
}
