//! Evaluates a condition in the loaded state, and notes the slots on which the result depends.

use interleave_eval::{Evaluator, Fault, FaultKind, Form, Predicate, Transitions, Value};
use interleave_model::ExprId;

use super::{CaseOutcome, Condition, StepCondition};

pub(crate) struct ConditionTester {
    pub evaluator: Evaluator,
    /// The steps of the action that was run last.
    pub steps: Transitions,
    /// The step that met the last step condition, or in which its evaluation failed.
    pub last_step: Option<usize>,
    /// The arms that were true at the `CASE` that met the last condition on one.
    pub true_arms: Vec<u16>,
    /// The solver's own work, in units comparable to the evaluator's instructions.
    pub own_work: u64,
}

type TestResult = Result<bool, Box<Fault>>;

impl ConditionTester {
    pub(crate) fn new(evaluator: Evaluator) -> ConditionTester {
        let steps = Transitions::default();
        ConditionTester { evaluator, steps, last_step: None, true_arms: Vec::new(), own_work: 0 }
    }

    pub(crate) fn work(&self) -> u64 {
        self.evaluator.work() + self.own_work
    }

    /// Returns the value of `work` at which a budget that starts now is spent.
    pub(crate) fn work_limit(&self, budget: u64) -> u64 {
        self.work().saturating_add(budget)
    }

    /// Tests a condition when its reads are of no interest.
    pub(crate) fn is_met(&mut self, condition: &Condition) -> TestResult {
        self.test(condition, &mut Vec::new())
    }

    /// Appends the slots that were read to `reads`, in the order in which they were needed.
    pub(crate) fn test(&mut self, condition: &Condition, reads: &mut Vec<u32>) -> TestResult {
        self.last_step = None;
        self.own_work += 8;
        let evaluator = &mut self.evaluator;
        match condition {
            Condition::IsTrue(predicate) => evaluator.tracer().truth(*predicate, reads),
            Condition::IsFalse(predicate) => Ok(!evaluator.tracer().truth(*predicate, reads)?),
            Condition::IsUndefined(predicate) => {
                Ok(evaluator.tracer().truth(*predicate, reads).is_err())
            }
            Condition::IsNotFalse(fact) => {
                Ok(evaluator.tracer().truth(*fact, reads).unwrap_or(true))
            }
            Condition::HasStep(action, wanted) => self.has_step(*action, wanted, reads),
            Condition::OnlyStutters(action) => {
                Ok(!self.has_step(*action, &StepCondition::ChangesState, reads)?)
            }
            Condition::IsNegative(quantity) => {
                Ok(self.quantity(*quantity, reads)?.iter().any(|&number| number < 0))
            }
            Condition::IsNonzero(quantity) => {
                Ok(self.quantity(*quantity, reads)?.iter().any(|&number| number != 0))
            }
            Condition::ReachesCase(action, case, outcome) => {
                self.reaches_case(*action, *case, *outcome, reads)
            }
            Condition::ActionFails(action) => {
                evaluator.tracer().transitions(*action, &mut self.steps, reads).map(|()| false)
            }
            Condition::OutsideRegion(region) => Ok(!region.contains(evaluator.source(), 0, reads)),
            Condition::WithinRelation(relation) => {
                reads.extend(&relation.slots);
                Ok(relation.holds_in(evaluator.source()))
            }
        }
    }

    /// Evaluates a variant. A plain number counts as a tuple of one.
    fn quantity(
        &mut self,
        quantity: Predicate,
        reads: &mut Vec<u32>,
    ) -> Result<Vec<i32>, Box<Fault>> {
        let value = self.evaluator.tracer().value(quantity, reads)?;
        let evaluator = &self.evaluator;
        let number = |&value: &Value| match evaluator.values().form(value) {
            Form::Integer(number) => Some(number),
            _ => None,
        };
        let numbers = match evaluator.values().form(value) {
            Form::Sequence(items) => items.iter().map(number).collect(),
            _ => number(&value).map(|number| vec![number]),
        };
        numbers.ok_or_else(|| {
            let message = format!(
                "a decreasing quantity must be a number or a tuple of numbers, but this is `{}`",
                evaluator.values().brief(value)
            );
            Box::new(Fault { span: Some(evaluator.span_of(quantity)), ..Fault::new(message) })
        })
    }

    fn has_step(
        &mut self,
        action: usize,
        wanted: &StepCondition,
        reads: &mut Vec<u32>,
    ) -> TestResult {
        self.evaluator.tracer().transitions(action, &mut self.steps, reads)?;
        for index in 0..self.steps.all.len() {
            let first_read = reads.len();
            self.last_step = Some(index);
            let is_met = self.step_meets(index, wanted, reads);
            self.trace_back_to_source(index, reads, first_read);
            if is_met? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Rewrites reads of the successor as reads of the source. A slot that the step left alone is
    /// the source's. One that it wrote was computed from slots that the action has read already.
    fn trace_back_to_source(&self, step: usize, reads: &mut Vec<u32>, first_read: usize) {
        let width = self.evaluator.width() as u32;
        let writes = self.steps.writes(&self.steps.all[step]);
        let mut kept = first_read;
        for position in first_read..reads.len() {
            let slot = reads[position];
            if slot < width || writes.iter().all(|&(written, _)| written != slot - width) {
                reads[kept] = slot % width;
                kept += 1;
            }
        }
        reads.truncate(kept);
    }

    fn step_meets(
        &mut self,
        step: usize,
        wanted: &StepCondition,
        reads: &mut Vec<u32>,
    ) -> TestResult {
        let evaluator = &mut self.evaluator;
        let writes = self.steps.writes(&self.steps.all[step]);
        evaluator.step_to(writes);
        let mut changes_state = || {
            writes.iter().any(|&(slot, value)| {
                reads.push(slot);
                evaluator.source()[slot as usize] != value
            })
        };
        match wanted {
            StepCondition::ChangesState => Ok(changes_state()),
            StepCondition::EntersRegion(region) => {
                Ok(region.contains(evaluator.successor(), evaluator.width() as u32, reads))
            }
            StepCondition::DoesNotDecrease { before, after } => {
                if !changes_state() {
                    return Ok(false);
                }
                let before = self.quantity(*before, reads)?;
                let after = self.quantity(*after, reads)?;
                let is_negative = after.iter().any(|&number| number < 0);
                Ok(after >= before || after.len() != before.len() || is_negative)
            }
            StepCondition::Violates { premises, conclusion, holds_before } => {
                for &premise in premises {
                    if !evaluator.tracer().truth(premise, reads).unwrap_or(true) {
                        return Ok(false);
                    }
                }
                let Some(conclusion) = *conclusion else { return Ok(true) };
                if *holds_before && !evaluator.tracer().can_affect(writes, conclusion) {
                    return Ok(false);
                }
                Ok(!evaluator.tracer().truth(conclusion, reads)?)
            }
        }
    }

    fn reaches_case(
        &mut self,
        action: usize,
        case: ExprId,
        wanted: CaseOutcome,
        reads: &mut Vec<u32>,
    ) -> TestResult {
        let run = self.evaluator.tracer().transitions(action, &mut self.steps, reads);
        // Each visit of the CASE leaves a note without an arm, and then one for each true arm.
        let notes = self.evaluator.tracer().case_notes().iter().filter(|note| note.case == case);
        let notes: Vec<_> = notes.map(|note| note.arm).collect();
        let found = notes.split(Option::is_none).skip(1).find(|arms| match wanted {
            CaseOutcome::Any => true,
            CaseOutcome::NoArm => arms.is_empty(),
            CaseOutcome::SeveralArms => arms.len() > 1,
            CaseOutcome::Takes(arm) => arms.first().copied().flatten() == arm,
        });
        self.true_arms = found.unwrap_or_default().iter().flatten().copied().collect();
        // A failure of the action matters only if it may be why no condition was true.
        let found_no_arm = found.is_some() && wanted == CaseOutcome::NoArm;
        match run {
            Err(fault) if found_no_arm && fault.kind != FaultKind::NoArm => Err(fault),
            _ => Ok(found.is_some()),
        }
    }
}
