//! Checks that look at the initial and reachable states instead of all states within the ranges.

use std::rc::Rc;

use interleave_eval::{Predicate, SlotSet, Value};

use super::reachable::{MAX_STATES, Reachable};
use crate::method::Query;
use crate::solver::{ConditionTester, Cube, Solver};
use crate::{Decision, Enumerator, Witness};

impl Enumerator {
    /// Searches for the reachable states on first use.
    pub(crate) fn reachable(&mut self) -> Rc<Reachable> {
        if let Some(known) = &self.reachable {
            return Rc::clone(known);
        }
        let mut found = self.search_from(None, self.budget, MAX_STATES);
        // An outline's precondition need not say which numbers to start with.
        if found.states.is_empty() && found.fault.is_some() && !self.spec.precondition.is_empty() {
            let seeds = self.precondition_states(MAX_STATES / 2);
            found = self.search_from(Some(seeds), self.budget, MAX_STATES);
        }
        Rc::clone(self.reachable.insert(Rc::new(found)))
    }

    pub(super) fn search_from(
        &mut self,
        seeds: Option<Vec<Vec<Value>>>,
        budget: u64,
        max_states: usize,
    ) -> Reachable {
        Reachable::search(&mut self.tester, &self.spec, seeds, budget, max_states)
    }

    fn precondition_states(&mut self, max_states: usize) -> Vec<Vec<Value>> {
        let cubes = self.precondition_cubes(max_states).unwrap_or_default();
        let slots = &self.space.slots;
        let states = cubes.iter().filter(|cube| !cube.has_failure).flat_map(|cube| {
            let size = cube.size(slots).unwrap_or(u64::MAX);
            (0..size).map(|number| cube.nth_state(slots, number as usize))
        });
        states.take(max_states).collect()
    }

    /// Lists the states within the ranges that satisfy an outline's precondition, unless they make
    /// more than `max_cubes` cubes.
    pub(super) fn precondition_cubes(&mut self, max_cubes: usize) -> Option<Vec<Cube>> {
        let conditions: Vec<_> = self.spec.precondition.iter().collect();
        let work_limit = self.tester.work_limit(self.budget);
        Solver::new(&mut self.tester, &self.space.slots, &conditions, work_limit)
            .find_all(max_cubes)
    }

    /// Looks for a reachable state that solves one of the queries, and leaves it loaded.
    pub(super) fn find_reachable_solution<'q>(
        &mut self,
        queries: &'q [Query],
    ) -> Option<&'q Query> {
        let reachable = self.reachable();
        let work_limit = self.tester.work_limit(self.budget / 8);
        let mut reads = Vec::new();
        for state in reachable.states.keys() {
            self.tester.evaluator.load(state);
            let is_solved = |query: &&Query| {
                let shared = &self.shared[query.shared].conditions;
                query.premises.iter().chain([&query.violation]).chain(shared).all(|condition| {
                    reads.clear();
                    self.tester.test(condition, &mut reads).unwrap_or(false)
                })
            };
            let found = queries.iter().find(is_solved);
            if found.is_some() || self.tester.work() > work_limit {
                return found;
            }
        }
        None
    }

    /// Returns a refutation or an error if a conjunct is not true of the loaded successor. `path`
    /// gives the behaviour that leads there.
    pub(super) fn violation(
        &mut self,
        conjuncts: &[Predicate],
        path: impl FnOnce(&mut ConditionTester) -> Vec<(String, Vec<Value>)>,
    ) -> Option<Decision> {
        let evaluator = &mut self.tester.evaluator;
        let failure = conjuncts
            .iter()
            .find_map(|&conjunct| evaluator.false_conjunct(conjunct, SlotSet::ALL).transpose())?;
        let states = path(&mut self.tester);
        let witness = Witness { states, is_reachable: Some(true), ..Witness::default() };
        Some(match failure {
            Ok(part) => Decision::Refuted(Witness { part: Some(part), ..witness }),
            Err(fault) => Decision::Error(*fault, witness),
        })
    }

    /// Initial states are generated and not drawn from the ranges, so one outside them is found too.
    pub(super) fn check_initial_states(&mut self, conjuncts: &[Predicate]) -> Decision {
        let work_limit = self.tester.work_limit(self.budget);
        let mut decision = no_initial_states();
        loop {
            decision = match self.tester.evaluator.next_initial() {
                Ok(false) => break,
                Ok(true) if self.tester.work() > work_limit => Decision::out_of_budget(),
                Ok(true) => {
                    let path = |tester: &mut ConditionTester| {
                        vec![("Init".into(), tester.evaluator.source().to_vec())]
                    };
                    self.violation(conjuncts, path).unwrap_or(Decision::Holds)
                }
                Err(fault) => Decision::Error(*fault, Witness::default()),
            };
            if !matches!(decision, Decision::Holds) {
                break;
            }
        }
        self.tester.evaluator.restart_initial();
        decision
    }

    /// Like `check_invariant`, but content with the states that the search had room for.
    pub(super) fn check_invariant_so_far(&mut self, conjuncts: &[Predicate]) -> Decision {
        let decision = self.check_invariant(conjuncts);
        let reachable = self.reachable();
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

    pub(crate) fn check_invariant(&mut self, conjuncts: &[Predicate]) -> Decision {
        let reachable = self.reachable();
        for (number, state) in reachable.states.keys().enumerate() {
            self.tester.evaluator.load(state);
            let path = |tester: &mut ConditionTester| reachable.path_to(tester, number);
            if let Some(decision) = self.violation(conjuncts, path) {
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
