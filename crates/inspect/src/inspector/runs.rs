//! What is decided by following runs, not by the solver.

use std::rc::Rc;

use indexmap::IndexSet;
use interleave_eval::{Predicate, Value};
use interleave_syntax::Span;

use crate::condition::{Bench, Condition};
use crate::obligation::{Goal, out_of_work};
use crate::reachable::{MAX_STATES, Reachable};
use crate::solver::{Cube, Solver};
use crate::{Decision, Hasher, Inspector, Witness};

/// The states and the work of a search that nobody has to wait for.
const GLANCE: (usize, u64) = (10_000, 5_000_000);

/// Obligations say nothing of what happens after it.
#[derive(Clone, Debug)]
pub struct Escape {
    pub steps: usize,
    /// The conjunct of the ranges that is false, or else the variable or part that is beyond the bounds.
    pub place: Result<Span, String>,
}

/// The values of each slot, if the bounds may have left some out.
type Listed = Vec<IndexSet<Value, Hasher>>;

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
                (0..cube.size(slots).unwrap_or(u64::MAX)).map(|number| cube.state(slots, number as usize))
            });
            found = self.reachable_from(Some(states.take(MAX_STATES / 2).collect()), self.budget, MAX_STATES);
        }
        self.reachable.insert(Rc::new(found)).clone()
    }

    fn reachable_from(&mut self, seeds: Option<Vec<Vec<Value>>>, work: u64, most: usize) -> Reachable {
        Reachable::find(&mut self.bench, seeds, self.actions, &self.constraints, work, most)
    }

    /// Those of an outline within the ranges, unless they make more cubes than so many.
    pub(super) fn starting_states(&mut self, most: usize) -> Option<Vec<Cube>> {
        let (conditions, work_ends) =
            (self.start.iter().collect::<Vec<_>>(), self.bench.work().saturating_add(self.budget));
        Solver::new(&mut self.bench, &self.space.slots, &conditions, work_ends).find_all(most)
    }

    fn listed(&self) -> Listed {
        let slots = self.space.slots.iter().filter(|_| self.space.is_bounded());
        slots.map(|slot| slot.values.iter().copied().collect()).collect()
    }

    /// Loads the state, and says where it is outside the ranges.
    fn outside(&mut self, state: &[Value], listed: &Listed) -> Option<Result<Span, String>> {
        let evaluator = &mut self.bench.evaluator;
        evaluator.load(state);
        if let Some(&broken) = self.ranges.iter().find(|&&part| !evaluator.holds(part).unwrap_or(false)) {
            return Some(Ok(evaluator.span_of(broken)));
        }
        let slot = listed.iter().zip(state).position(|(values, value)| !values.contains(value))?;
        Some(Err(self.space.slots[slot].name.clone()))
    }

    pub(crate) fn find_escape(&mut self) -> Option<Escape> {
        let ((states, work), listed) = (GLANCE, self.listed());
        let near = self.reachable_from(None, work, states);
        near.states.keys().enumerate().find_map(|(number, state)| {
            let place = self.outside(state, &listed)?;
            Some(Escape { steps: near.path(&mut self.bench, number).len() - 1, place })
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
        let (reachable, listed, mut outside) = (self.reachable(), self.listed(), Vec::new());
        for (number, (state, arrival)) in reachable.states.iter().enumerate() {
            outside.push(self.outside(state, &listed).is_some());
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
                "a step may leave the ranges, and only {} of the reachable states were tried",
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
        if let Decision::Vacuous = decision { no_initial_states() } else { decision }
    }

    pub(crate) fn unbroken(&mut self, parts: &[Predicate]) -> Decision {
        match self.always(parts) {
            Decision::Unknown(extent) if !self.reachable().is_complete => Decision::HoldsSoFar(extent),
            decision => decision,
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
            count if !reachable.is_complete => {
                Decision::Unknown(format!("it holds in the {count} reachable states that were found"))
            }
            0 => no_initial_states(),
            _ => Decision::Holds,
        }
    }
}

fn no_initial_states() -> Decision {
    Decision::Unknown("there are no initial states".into())
}
