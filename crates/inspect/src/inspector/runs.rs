//! What is decided by following runs, not by the solver.

use std::rc::Rc;

use interleave_eval::{Predicate, Value};

use crate::condition::{Bench, Condition};
use crate::obligation::{Goal, out_of_work};
use crate::reachable::{MAX_STATES, Reachable};
use crate::solver::{Cube, Solver};
use crate::{Decision, Inspector, Witness};

impl Inspector {
    pub(crate) fn reachable(&mut self) -> Rc<Reachable> {
        if let Some(known) = &self.reachable {
            return known.clone();
        }
        let mut found = self.reachable_from(None, self.budget, MAX_STATES);
        // An outline's precondition need not say which numbers to start with.
        if found.states.is_empty() && found.fault.is_some() && !self.start.is_empty() {
            let cubes = self.starting_states(MAX_STATES / 2).unwrap_or_default();
            let slots = &self.space.slots;
            let states = cubes.iter().filter(|cube| !cube.has_failure).flat_map(|cube| {
                (0..cube.size(slots).unwrap_or(u64::MAX))
                    .map(|number| cube.state(slots, number as usize))
            });
            found = self.reachable_from(
                Some(states.take(MAX_STATES / 2).collect()),
                self.budget,
                MAX_STATES,
            );
        }
        self.reachable.insert(Rc::new(found)).clone()
    }

    pub(super) fn reachable_from(
        &mut self,
        seeds: Option<Vec<Vec<Value>>>,
        work: u64,
        most: usize,
    ) -> Reachable {
        Reachable::find(&mut self.bench, seeds, self.actions, &self.constraints, work, most)
    }

    /// Those of an outline within the ranges, unless they make more cubes than so many.
    pub(super) fn starting_states(&mut self, most: usize) -> Option<Vec<Cube>> {
        let (conditions, work_ends) =
            (self.start.iter().collect::<Vec<_>>(), self.bench.work().saturating_add(self.budget));
        Solver::new(&mut self.bench, &self.space.slots, &conditions, work_ends).find_all(most)
    }

    /// Looks for a reachable state that refutes one of the goals, and leaves it loaded.
    pub(crate) fn refuted_in_a_run<'g>(&mut self, goals: &'g [Goal]) -> Option<&'g Goal> {
        let (reachable, mut reads) = (self.reachable(), Vec::new());
        let work_ends = self.bench.work().saturating_add(self.budget / 8);
        for state in reachable.states.keys() {
            self.bench.evaluator.load(state);
            let refutes = |goal: &&Goal| {
                let hypothesis = &self.hypotheses[goal.hypothesis].conditions;
                goal.premises.iter().chain([&goal.wrong]).chain(hypothesis).all(
                    |condition: &Condition| {
                        reads.clear();
                        self.bench.test(condition, &mut reads).unwrap_or(false)
                    },
                )
            };
            let found = goals.iter().find(refutes);
            if found.is_some() || self.bench.work() > work_ends {
                return found;
            }
        }
        None
    }

    /// The decision, if one of the parts is not true of the loaded successor.
    pub(super) fn violation(
        &mut self,
        parts: &[Predicate],
        states: impl FnOnce(&mut Bench) -> Vec<(String, Vec<Value>)>,
    ) -> Option<Decision> {
        let evaluator = &mut self.bench.evaluator;
        let failure = parts
            .iter()
            .find_map(|&part| evaluator.refute(part, interleave_eval::SlotSet::ALL).transpose())?;
        let witness = Witness {
            states: states(&mut self.bench),
            is_reachable: Some(true),
            ..Witness::default()
        };
        Some(match failure {
            Ok(part) => Decision::Refuted(Witness { part: Some(part), ..witness }),
            Err(fault) => Decision::Error(*fault, witness),
        })
    }

    /// Initial states are generated, not drawn from the ranges, so one outside the ranges is found too.
    pub(crate) fn initially(&mut self, parts: &[Predicate]) -> Decision {
        let (mut decision, work_ends) =
            (Decision::Vacuous, self.bench.work().saturating_add(self.budget));
        while matches!(decision, Decision::Vacuous | Decision::Holds) {
            decision = match self.bench.evaluator.next_initial() {
                Ok(false) => break,
                Ok(true) if self.bench.work() > work_ends => out_of_work(),
                Ok(true) => {
                    let state = |bench: &mut Bench| {
                        vec![("Init".into(), bench.evaluator.source().to_vec())]
                    };
                    self.violation(parts, state).unwrap_or(Decision::Holds)
                }
                Err(fault) => Decision::Error(*fault, Witness::default()),
            };
        }
        self.bench.evaluator.restart_initial();
        if let Decision::Vacuous = decision { no_initial_states() } else { decision }
    }

    pub(crate) fn unbroken(&mut self, parts: &[Predicate]) -> Decision {
        let (decision, reachable) = (self.always(parts), self.reachable());
        match (decision, reachable.failed_step()) {
            (Decision::Unknown(_), Some(fault)) => {
                Decision::Error(fault.clone(), Witness::default())
            }
            (Decision::Unknown(extent), None) if !reachable.is_complete => {
                Decision::HoldsSoFar(extent)
            }
            (decision, _) => decision,
        }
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
            count if !reachable.is_complete => Decision::Unknown(format!(
                "it holds in the {count} reachable states that were found"
            )),
            0 => no_initial_states(),
            _ => Decision::Holds,
        }
    }
}

fn no_initial_states() -> Decision {
    Decision::Unknown("there are no initial states".into())
}
