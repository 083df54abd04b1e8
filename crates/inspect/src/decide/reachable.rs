//! A breadth-first search for the reachable states, which tell a false invariant from a weak one.
//!
//! The `search` crate is not used, since these states must have the layout that the ranges give.

use indexmap::IndexMap;
use interleave_eval::{Fault, Value};

use crate::Hasher;
use crate::enumerator::CompiledSpec;
use crate::solver::ConditionTester;

pub(super) const MAX_STATES: usize = 300_000;

/// The step by which a state was first found.
#[derive(Clone, Copy)]
pub(crate) struct Arrival {
    pub parent: usize,
    action: usize,
}

#[derive(Default)]
pub(crate) struct Reachable {
    /// The states are in breadth-first order. An initial state has no arrival.
    pub states: IndexMap<Vec<Value>, Option<Arrival>, Hasher>,
    /// This is false if there were too many states, or a constraint or an error left some out.
    pub is_complete: bool,
    /// The error that ended the search.
    pub fault: Option<Fault>,
}

impl Reachable {
    /// Starts from the initial states, or from `seeds`, which are some of them.
    pub(super) fn search(
        tester: &mut ConditionTester,
        spec: &CompiledSpec,
        seeds: Option<Vec<Vec<Value>>>,
        budget: u64,
        max_states: usize,
    ) -> Reachable {
        let mut reachable = Reachable { is_complete: seeds.is_none(), ..Reachable::default() };
        reachable.states.extend(seeds.into_iter().flatten().map(|state| (state, None)));
        let work_limit = tester.work_limit(budget);
        let result = reachable.explore(tester, spec, work_limit, max_states);
        reachable.is_complete &= matches!(result, Ok(true));
        reachable.fault = result.err().map(|fault| *fault);
        tester.evaluator.restart_initial();
        reachable
    }

    /// Returns whether it came to the end of the queue.
    fn explore(
        &mut self,
        tester: &mut ConditionTester,
        spec: &CompiledSpec,
        work_limit: u64,
        max_states: usize,
    ) -> Result<bool, Box<Fault>> {
        let has_seeds = !self.is_complete;
        while !has_seeds && tester.evaluator.next_initial()? {
            self.states.entry(tester.evaluator.source().to_vec()).or_insert(None);
            if self.states.len() > max_states || tester.work() > work_limit {
                return Ok(false);
            }
        }
        let mut parent = 0;
        while let Some((state, _)) = self.states.get_index(parent) {
            if self.states.len() > max_states || tester.work() > work_limit {
                return Ok(false);
            }
            tester.evaluator.load(state);
            let mut meets_constraints = true;
            for &constraint in &spec.constraints {
                meets_constraints &= tester.evaluator.holds(constraint)?;
            }
            if meets_constraints {
                self.add_successors(tester, spec, parent)?;
            } else {
                self.is_complete = false;
            }
            parent += 1;
        }
        Ok(true)
    }

    fn add_successors(
        &mut self,
        tester: &mut ConditionTester,
        spec: &CompiledSpec,
        parent: usize,
    ) -> Result<(), Box<Fault>> {
        let mut reads = Vec::new();
        for action in 0..spec.action_count {
            reads.clear();
            tester.evaluator.tracer().transitions(action, &mut tester.steps, &mut reads)?;
            for step in &tester.steps.all {
                tester.evaluator.step_to(tester.steps.writes(step));
                let successor = tester.evaluator.successor().to_vec();
                self.states.entry(successor).or_insert(Some(Arrival { parent, action }));
            }
        }
        Ok(())
    }

    /// Returns the error that ended the search, unless the search could not even begin.
    pub(super) fn failed_step(&self) -> Option<&Fault> {
        self.fault.as_ref().filter(|_| !self.states.is_empty())
    }

    /// Returns nothing if the state was not found and the search was not complete.
    pub(super) fn contains(&self, state: &[Value]) -> Option<bool> {
        let is_found = self.states.contains_key(state);
        (is_found || self.is_complete).then_some(is_found)
    }

    /// Returns a shortest behaviour that ends in the state with this number.
    pub(super) fn path_to(
        &self,
        tester: &mut ConditionTester,
        number: usize,
    ) -> Vec<(String, Vec<Value>)> {
        let mut path = Vec::new();
        let mut current = Some(number);
        while let Some((state, arrival)) = current.and_then(|number| self.states.get_index(number))
        {
            let action = match arrival {
                Some(arrival) => tester.evaluator.describer().action_text(arrival.action),
                None => "Init".into(),
            };
            path.push((action, state.clone()));
            current = arrival.map(|arrival| arrival.parent);
        }
        path.reverse();
        path
    }
}
