//! Conditions on one state, which may look at its steps, and evaluating them with a note of what they read.

use std::rc::Rc;

use interleave_eval::{Evaluator, Fault, FaultKind, Form, Predicate, Steps, Value};
use interleave_model::ExprId;

use crate::region::{Region, Relation};

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Holds(Predicate),
    Fails(Predicate),
    /// Evaluating it fails.
    Undefined(Predicate),
    /// A fact that may be used. One that cannot be evaluated is done without.
    Given(Predicate),
    /// Some step of the action is of this sort.
    Step(usize, Sort),
    /// No step of the action changes the state.
    Idle(usize),
    /// The value is no natural number, nor a tuple of them.
    Unnatural(Predicate),
    Nonzero(Predicate),
    /// Running the action comes to this CASE in this way.
    Case(usize, ExprId, Visit),
    /// Running the action fails. It is met only as a condition that cannot be evaluated.
    Faulty(usize),
    /// The slots' values are in the relation.
    Within(Rc<Relation>),
    Outside(Rc<Region>),
}

#[derive(Clone, Debug)]
pub(crate) enum Sort {
    Changing,
    Entering(Rc<Region>),
    /// It satisfies the premises, which are like `Given`, and not the conclusion. With `is_assumed`, the conclusion is about the state
    /// after, and is known to hold before.
    Breaking {
        premises: Vec<Predicate>,
        conclusion: Option<Predicate>,
        is_assumed: bool,
    },
    /// It changes the state, and the quantity is not smaller after it than before.
    NotFalling {
        before: Predicate,
        after: Predicate,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visit {
    Any,
    NoArm,
    TwoArms,
    /// This arm is the one taken; none stands for OTHER.
    Taking(Option<u16>),
}

impl Condition {
    /// What must be possible for this condition's absence to mean something.
    pub(crate) fn occasion(&self) -> Option<Condition> {
        Some(match self {
            Condition::Step(action, Sort::Breaking { premises, .. }) => Condition::Step(
                *action,
                Sort::Breaking { premises: premises.clone(), conclusion: None, is_assumed: false },
            ),
            Condition::Step(action, Sort::NotFalling { .. }) => {
                Condition::Step(*action, Sort::Changing)
            }
            Condition::Case(action, case, _) => Condition::Case(*action, *case, Visit::Any),
            _ => return None,
        })
    }
}

/// An evaluator, with room for what it finds.
pub(crate) struct Bench {
    pub evaluator: Evaluator,
    pub steps: Steps,
    /// The step that met the last condition on steps, or in which it failed.
    pub step: Option<usize>,
    /// The arms that were true at the CASE that met the last condition on one.
    pub arms: Vec<u16>,
    /// Work besides the evaluator's own.
    pub effort: u64,
}

pub(crate) type Tested = Result<bool, Box<Fault>>;

impl Bench {
    pub(crate) fn new(evaluator: Evaluator) -> Bench {
        Bench { evaluator, steps: Steps::default(), step: None, arms: Vec::new(), effort: 0 }
    }

    pub(crate) fn work(&self) -> u64 {
        self.evaluator.work() + self.effort
    }

    /// Tests the source. Appends the slots on which the answer depends, in the order in which they were needed.
    pub(crate) fn test(&mut self, condition: &Condition, reads: &mut Vec<u32>) -> Tested {
        (self.step, self.effort) = (None, self.effort + 8);
        match condition {
            Condition::Holds(predicate) => self.evaluator.traced_truth(*predicate, reads),
            Condition::Undefined(predicate) => {
                Ok(self.evaluator.traced_truth(*predicate, reads).is_err())
            }
            Condition::Given(fact) => Ok(self.evaluator.traced_truth(*fact, reads).unwrap_or(true)),
            Condition::Fails(predicate) => Ok(!self.evaluator.traced_truth(*predicate, reads)?),
            Condition::Step(action, sort) => self.has_step(*action, sort, reads),
            Condition::Idle(action) => Ok(!self.has_step(*action, &Sort::Changing, reads)?),
            Condition::Unnatural(quantity) => {
                Ok(self.quantity(*quantity, reads)?.iter().any(|&number| number < 0))
            }
            Condition::Nonzero(quantity) => {
                Ok(self.quantity(*quantity, reads)?.iter().any(|&number| number != 0))
            }
            Condition::Case(action, case, visit) => self.visits(*action, *case, *visit, reads),
            Condition::Faulty(action) => {
                self.evaluator.traced_steps(*action, &mut self.steps, reads).map(|()| false)
            }
            Condition::Outside(region) => Ok(!region.contains(self.evaluator.source(), 0, reads)),
            Condition::Within(relation) => {
                reads.extend(&relation.slots);
                Ok(relation.holds_in(self.evaluator.source()))
            }
        }
    }

    fn quantity(
        &mut self,
        quantity: Predicate,
        reads: &mut Vec<u32>,
    ) -> Result<Vec<i32>, Box<Fault>> {
        let (value, evaluator) = (self.evaluator.traced_value(quantity, reads)?, &self.evaluator);
        let number = |&value: &Value| {
            if let Form::Integer(number) = evaluator.form(value) { Some(number) } else { None }
        };
        let numbers = match evaluator.form(value) {
            Form::Sequence(items) => items.iter().map(number).collect(),
            _ => number(&value).map(|number| vec![number]),
        };
        numbers.ok_or_else(|| {
            let message = format!(
                "a decreasing quantity must be a number or a tuple of numbers, but this is `{}`",
                evaluator.brief(value)
            );
            Box::new(Fault { span: Some(evaluator.span_of(quantity)), ..Fault::new(message) })
        })
    }

    fn has_step(&mut self, action: usize, sort: &Sort, reads: &mut Vec<u32>) -> Tested {
        self.evaluator.traced_steps(action, &mut self.steps, reads)?;
        for index in 0..self.steps.all.len() {
            let (first, width) = (reads.len(), self.evaluator.width() as u32);
            self.step = Some(index);
            let is_of_sort = self.is_of_sort(index, sort, reads);
            // A slot of the successor is the source's, unless the step wrote it from what it had read.
            let writes = self.steps.writes(&self.steps.all[index]);
            let mut kept = first;
            for at in first..reads.len() {
                let slot = reads[at];
                if slot < width || writes.iter().all(|&(written, _)| written != slot - width) {
                    reads[kept] = slot % width;
                    kept += 1;
                }
            }
            reads.truncate(kept);
            if is_of_sort? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_of_sort(&mut self, index: usize, sort: &Sort, reads: &mut Vec<u32>) -> Tested {
        let (evaluator, writes) = (&mut self.evaluator, self.steps.writes(&self.steps.all[index]));
        evaluator.step_to(writes);
        let mut changes = || {
            writes.iter().any(|&(slot, value)| {
                reads.push(slot);
                evaluator.source()[slot as usize] != value
            })
        };
        match sort {
            Sort::Entering(region) => {
                Ok(region.contains(evaluator.successor(), evaluator.width() as u32, reads))
            }
            Sort::Changing => Ok(changes()),
            Sort::NotFalling { before, after } => Ok(changes() && {
                let (before, after) =
                    (self.quantity(*before, reads)?, self.quantity(*after, reads)?);
                after >= before
                    || after.len() != before.len()
                    || after.iter().any(|&number| number < 0)
            }),
            Sort::Breaking { premises, conclusion, is_assumed } => {
                for &premise in premises {
                    if !evaluator.traced_truth(premise, reads).unwrap_or(true) {
                        return Ok(false);
                    }
                }
                let Some(conclusion) = *conclusion else { return Ok(true) };
                Ok((!is_assumed || evaluator.can_affect(writes, conclusion))
                    && !evaluator.traced_truth(conclusion, reads)?)
            }
        }
    }

    /// A failure of the action matters only if it may be why no condition was true.
    fn visits(
        &mut self,
        action: usize,
        case: ExprId,
        wanted: Visit,
        reads: &mut Vec<u32>,
    ) -> Tested {
        let outcome = self.evaluator.traced_steps(action, &mut self.steps, reads);
        let notes: Vec<_> = self
            .evaluator
            .case_notes()
            .iter()
            .filter(|note| note.case == case)
            .map(|note| note.arm)
            .collect();
        let mut visits = notes.split(Option::is_none).skip(1);
        let found = visits.find(|arms| match wanted {
            Visit::Any => true,
            Visit::NoArm => arms.is_empty(),
            Visit::TwoArms => arms.len() > 1,
            Visit::Taking(arm) => arms.first().copied().flatten() == arm,
        });
        self.arms = found.into_iter().flatten().flatten().copied().collect();
        match outcome {
            Err(fault)
                if found.is_some() && wanted == Visit::NoArm && fault.kind != FaultKind::NoArm =>
            {
                Err(fault)
            }
            _ => Ok(found.is_some()),
        }
    }
}
