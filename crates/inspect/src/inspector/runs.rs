//! What is decided by following runs, not by the solver.

use interleave_eval::{Fault, Predicate, Tuning, Value};
use interleave_model::Model;
use interleave_search::{Ending, Finding, Search, Settings};
use interleave_syntax::Span;

use super::out_of_work;
use crate::condition::{Bench, Condition};
use crate::obligation::Goal;
use crate::reachable::Reachable;
use crate::{Decision, Inspector, Witness};

const MAX_TEMPORAL_STATES: u64 = 2_000_000;
/// The states and the work of a search that nobody has to wait for.
const GLANCE: (usize, u64) = (10_000, 5_000_000);

impl Inspector {
    /// A conjunct of the ranges that a short run breaks, with the number of its steps. Obligations say nothing of
    /// what happens from there on.
    pub fn escape(&mut self) -> Option<(Span, usize)> {
        let (states, work) = GLANCE;
        let near = Reachable::find(&mut self.bench, self.actions, &self.constraints, work, states);
        near.states.keys().enumerate().find_map(|(number, state)| {
            let evaluator = &mut self.bench.evaluator;
            evaluator.load(state);
            let broken = *self.ranges.iter().find(|&&part| !evaluator.holds(part).unwrap_or(false))?;
            Some((evaluator.span_of(broken), near.path(&mut self.bench, number).len() - 1))
        })
    }

    /// Looks for a reachable state that refutes one of the goals, and leaves it loaded.
    pub(crate) fn refuted_in_a_run<'g>(&mut self, goals: &'g [Goal]) -> Option<&'g Goal> {
        let (reachable, mut reads) = (self.reachable(), Vec::new());
        let work_ends = self.bench.work().saturating_add(self.budget / 8);
        for state in reachable.states.keys() {
            self.bench.evaluator.load(state);
            let refutes = |goal: &&Goal| {
                let hypothesis = &self.hypotheses[goal.hypothesis].conditions;
                goal.premises.iter().chain([&goal.wrong]).chain(hypothesis).all(|condition: &Condition| {
                    reads.clear();
                    self.bench.test(condition, &mut reads).unwrap_or(false)
                })
            };
            let found = goals.iter().find(refutes);
            if found.is_some() || self.bench.work() > work_ends {
                return found;
            }
        }
        None
    }

    /// The obligations say nothing of states outside the ranges, nor of steps from them, so all that can be found are tried.
    pub(crate) fn beyond(&mut self, assertions: &[Predicate]) -> Decision {
        let (reachable, mut outside) = (self.reachable(), Vec::new());
        for (number, (state, arrival)) in reachable.states.iter().enumerate() {
            let evaluator = &mut self.bench.evaluator;
            evaluator.load(state);
            outside.push(!self.ranges.iter().all(|&part| evaluator.holds(part).unwrap_or(false)));
            if (outside[number] || arrival.is_some_and(|(parent, _)| outside[parent]))
                && let Some(decision) = self.violation(assertions, |bench| reachable.path(bench, number))
            {
                return decision;
            }
        }
        match &reachable.fault {
            Some(fault) if outside.contains(&true) => Decision::Error(fault.clone(), Witness::default()),
            _ if reachable.is_complete => Decision::Holds,
            _ => Decision::HoldsSoFar(format!(
                "a step can leave the ranges, and only {} of the reachable states were tried",
                outside.len()
            )),
        }
    }

    /// The decision, if one of the parts is not true of the loaded successor.
    fn violation(
        &mut self,
        parts: &[Predicate],
        states: impl FnOnce(&mut Bench) -> Vec<(String, Vec<Value>)>,
    ) -> Option<Decision> {
        let evaluator = &mut self.bench.evaluator;
        let failure = parts
            .iter()
            .find_map(|&part| evaluator.refute(part, interleave_eval::SlotSet::ALL).transpose())?;
        let witness =
            Witness { states: states(&mut self.bench), is_reachable: Some(true), ..Witness::default() };
        Some(match failure {
            Ok(part) => Decision::Refuted(Witness { part: Some(part), ..witness }),
            Err(fault) => Decision::Error(*fault, witness),
        })
    }

    /// Initial states are generated, not drawn from the ranges, so one outside the ranges is found too.
    pub(crate) fn initially(&mut self, parts: &[Predicate]) -> Decision {
        let (mut decision, work_ends) = (Decision::Vacuous, self.bench.work().saturating_add(self.budget));
        while matches!(decision, Decision::Vacuous | Decision::Holds) {
            decision = match self.bench.evaluator.next_initial() {
                Ok(false) => break,
                Ok(true) if self.bench.work() > work_ends => out_of_work(),
                Ok(true) => {
                    let state = |bench: &mut Bench| vec![("Init".into(), bench.evaluator.source().to_vec())];
                    self.violation(parts, state).unwrap_or(Decision::Holds)
                }
                Err(fault) => Decision::Error(*fault, Witness::default()),
            };
        }
        self.bench.evaluator.restart_initial();
        decision
    }

    pub(crate) fn always(&mut self, parts: &[Predicate]) -> Decision {
        let reachable = self.reachable();
        for (number, state) in reachable.states.keys().enumerate() {
            self.bench.evaluator.load(state);
            if let Some(decision) = self.violation(parts, |bench| reachable.path(bench, number)) {
                return decision;
            }
        }
        match reachable.states.len() {
            count if !reachable.is_complete => {
                Decision::Unknown(format!("it holds in the {count} reachable states that were found"))
            }
            0 => Decision::Vacuous,
            _ => Decision::Holds,
        }
    }
}

pub(crate) fn model_check(model: &Model, budget: u64) -> Decision {
    let (evaluator, plan) = match interleave_eval::compile(model, Tuning::default(), 0) {
        Ok(compiled) => compiled,
        Err(Fault { message, .. }) => return Decision::Unknown(message),
    };
    let settings = Settings {
        max_states: MAX_TEMPORAL_STATES,
        max_depth: u32::MAX,
        max_bytes: 1 << 30,
        threads: 1,
        checks_deadlock: false,
        walks: None,
        seed: 0,
    };
    let mut search = Search::new(evaluator, plan, settings);
    let outcome = loop {
        match search.run(budget) {
            Some(outcome) => break outcome,
            None if search.counts().is_checking_liveness => {}
            None => return out_of_work(),
        }
    };
    let witness = Witness { trace: Some(outcome.trace), is_reachable: Some(true), ..Witness::default() };
    match outcome.ending {
        Ending::Complete if outcome.counts.distinct == 0 => Decision::Vacuous,
        Ending::Complete => Decision::Holds,
        Ending::Found(Finding::Fault(fault)) => Decision::Error(fault, witness),
        Ending::Found(_) => Decision::Refuted(witness),
        Ending::Bounded(_) | Ending::Unconfirmed(_) => out_of_work(),
    }
}
