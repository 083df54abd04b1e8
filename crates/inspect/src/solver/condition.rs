//! The constraints that the solver takes. Each is about one state, and may look at its steps.

use std::rc::Rc;

use interleave_eval::Predicate;
use interleave_model::ExprId;

use super::{Region, Relation};

/// A number in a condition is that of a compiled action.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    IsTrue(Predicate),
    IsFalse(Predicate),
    /// Evaluating the predicate fails.
    IsUndefined(Predicate),
    /// The predicate is a fact that may be used. If it cannot be evaluated, it is done without.
    IsNotFalse(Predicate),
    /// Some step of the action meets the step condition.
    HasStep(usize, StepCondition),
    /// No step of the action changes the state.
    OnlyStutters(usize),
    /// The quantity is negative, or a tuple with a negative part.
    IsNegative(Predicate),
    IsNonzero(Predicate),
    /// Running the action comes to this `CASE`, with this outcome.
    ReachesCase(usize, ExprId, CaseOutcome),
    /// Running the action fails. The solver counts that as met, like any failure.
    ActionFails(usize),
    WithinRelation(Rc<Relation>),
    OutsideRegion(Rc<Region>),
}

#[derive(Clone, Debug)]
pub(crate) enum StepCondition {
    ChangesState,
    EntersRegion(Rc<Region>),
    /// No premise is false of the step, and the conclusion is. Without a conclusion, the premises
    /// are enough.
    Violates {
        premises: Vec<Predicate>,
        conclusion: Option<Predicate>,
        /// The conclusion is a state predicate that is known to be true before the step, so only a
        /// step that writes what it reads can falsify it.
        holds_before: bool,
    },
    /// The step changes the state, and the quantity is not smaller after it than before.
    DoesNotDecrease {
        before: Predicate,
        after: Predicate,
    },
}

impl StepCondition {
    pub(crate) fn falsifies(conclusion: Predicate, holds_before: bool) -> StepCondition {
        StepCondition::Violates { premises: Vec::new(), conclusion: Some(conclusion), holds_before }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CaseOutcome {
    Any,
    NoArm,
    SeveralArms,
    /// The arm with this index is the one taken. `None` stands for `OTHER`.
    Takes(Option<u16>),
}

impl Condition {
    /// Returns the non-vacuity condition of a violation: if no state satisfies it, the obligation
    /// is vacuous.
    pub(crate) fn non_vacuity(&self) -> Option<Condition> {
        Some(match self {
            Condition::HasStep(action, StepCondition::Violates { premises, .. }) => {
                let premises = premises.clone();
                let any =
                    StepCondition::Violates { premises, conclusion: None, holds_before: false };
                Condition::HasStep(*action, any)
            }
            Condition::HasStep(action, StepCondition::DoesNotDecrease { .. }) => {
                Condition::HasStep(*action, StepCondition::ChangesState)
            }
            Condition::ReachesCase(action, case, _) => {
                Condition::ReachesCase(*action, *case, CaseOutcome::Any)
            }
            _ => return None,
        })
    }
}
