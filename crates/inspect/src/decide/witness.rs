//! Describes the solution that the solver has left loaded.

use interleave_eval::{Fault, FaultKind};

use crate::method::Query;
use crate::solver::{Condition, StepCondition};
use crate::{Decision, Enumerator, Witness};

impl Enumerator {
    /// Prefers a reachable counterexample, which shows a claim to be false and not just badly argued.
    pub(super) fn best_refutation(&mut self, query: &Query, queries: &[Query]) -> Decision {
        let decision = self.refutation(query);
        if !query.is_over_pairs
            && matches!(&decision, Decision::Refuted(witness) if witness.is_reachable != Some(true))
            && let Some(query) = self.find_reachable_solution(queries)
        {
            return self.refutation(query);
        }
        decision
    }

    pub(super) fn loaded_witness(&self) -> Witness {
        let state = self.tester.evaluator.source().to_vec();
        Witness { states: vec![(String::new(), state)], ..Witness::default() }
    }

    /// The solver counts a hypothesis that cannot be evaluated as met, so a solution may be an error.
    pub(super) fn hypothesis_failure(&mut self, query: &Query) -> Option<Decision> {
        let mut all = self.shared[query.shared].conditions.iter().chain(&query.premises);
        let fault = all.find_map(|condition| self.tester.is_met(condition).err())?;
        Some(Decision::Error(*fault, self.loaded_witness()))
    }

    pub(super) fn refutation(&mut self, query: &Query) -> Decision {
        if let Some(error) = self.hypothesis_failure(query) {
            return error;
        }
        let result = self.tester.is_met(&query.violation);
        let mut witness = self.witness_of(query);
        if !query.is_over_pairs {
            witness.is_reachable = self.reachable().contains(&witness.states[0].1);
        }
        match result {
            Ok(_) => Decision::Refuted(witness),
            Err(fault) if self.is_region_assertion(&fault) => {
                let remark = Some("an assertion inside the atomic region is false".into());
                Decision::Refuted(Witness { part: fault.span, remark, ..witness })
            }
            Err(fault) => Decision::Error(*fault, witness),
        }
    }

    /// Such an assertion is a claim of the outline, whereas the spec's own `Assert` is an error.
    fn is_region_assertion(&self, fault: &Fault) -> bool {
        fault.kind == FaultKind::Assertion
            && fault.span.is_some_and(|span| self.spec.region_assertions.contains(&span))
    }

    /// The query's violation must be the last condition that was tested.
    fn witness_of(&mut self, query: &Query) -> Witness {
        let mut witness = self.loaded_witness();
        let evaluator = &mut self.tester.evaluator;
        if let Some(step) = self.tester.last_step {
            let action = evaluator.describer().step_text(&self.tester.steps, step);
            witness.states.push((action, evaluator.successor().to_vec()));
        } else if query.is_over_pairs {
            witness.states.push(("a step that it allows".into(), evaluator.successor().to_vec()));
        }
        match &query.violation {
            Condition::IsFalse(part)
            | Condition::HasStep(_, StepCondition::Violates { conclusion: Some(part), .. }) => {
                witness.part = Some(evaluator.span_of(*part));
            }
            Condition::ReachesCase(action, ..) => {
                let truth = describe_true_arms(&self.tester.true_arms);
                witness.remark =
                    Some(format!("{truth} in `{}`", evaluator.describer().action_text(*action)));
            }
            _ => {}
        }
        witness
    }
}

fn describe_true_arms(arms: &[u16]) -> String {
    let numbers: Vec<_> = arms.iter().map(|arm| (arm + 1).to_string()).collect();
    match &numbers[..] {
        [] => "no condition is true".into(),
        [only] => format!("condition {only} is true"),
        several => format!("conditions {} are true", several.join(" and ")),
    }
}
