//! Computes the least inductive invariant that is a conjunction of relations between a few slots.
//!
//! This is a fixed-point iteration. Each relation starts with the combinations of values that the
//! reachable states show. The successors of all states that keep to the relations add further
//! combinations, until none does.

use std::rc::Rc;

use indexmap::IndexSet;
use interleave_eval::Value;

use super::State;
use crate::Enumerator;
use crate::enumerator::INVARIANT;
use crate::solver::{Condition, Relation, Solver};

/// A slot with more values is left out of the relations.
const MAX_VALUES: usize = 64;
const MAX_TRIPLES: usize = 2_000;
/// The most states that may keep to the relations.
const MAX_STATES: usize = 300_000;

pub(super) struct InductiveRelations {
    /// The relations are in order of arity.
    pub relations: Vec<Relation>,
    /// These are the states that satisfy the invariant and keep to every relation.
    pub states: Vec<State>,
}

impl Enumerator {
    /// Returns nothing if the relations are too many, or too weak to keep the invariant.
    pub(super) fn inductive_relations(&mut self, arity: usize) -> Option<InductiveRelations> {
        let empty = |slots| Relation { slots, allowed: IndexSet::default() };
        let mut relations: Vec<_> = self.slot_groups(arity)?.into_iter().map(empty).collect();
        let mut added: Vec<State> = self.reachable().states.keys().cloned().collect();
        let work_limit = self.tester.work_limit(self.budget.saturating_mul(4));
        loop {
            for relation in &mut relations {
                let rows: Vec<_> = added.iter().map(|state| relation.row(state)).collect();
                relation.allowed.extend(rows);
            }
            let states = self.states_within(&relations, work_limit)?;
            added.clear();
            for state in &states {
                for successor in self.successors(state)? {
                    if !self.satisfies_invariant(&successor) {
                        return None;
                    }
                    if !relations.iter().all(|relation| relation.holds_in(&successor)) {
                        added.push(successor);
                    }
                }
            }
            if added.is_empty() {
                return Some(InductiveRelations { relations, states });
            }
        }
    }

    /// Lists the ascending lists of up to `arity` slots, the shortest first.
    fn slot_groups(&self, arity: usize) -> Option<Vec<Vec<u32>>> {
        let is_small =
            |&slot: &u32| (2..=MAX_VALUES).contains(&self.space.slots[slot as usize].values.len());
        let slots: Vec<u32> = (0..self.space.slots.len() as u32).filter(is_small).collect();
        let mut groups: Vec<Vec<u32>> = slots.iter().map(|&slot| vec![slot]).collect();
        for length in 1..arity {
            let mut longer = Vec::new();
            for group in groups.iter().filter(|group| group.len() == length) {
                for &slot in slots.iter().filter(|&&slot| slot > group[length - 1]) {
                    longer.push([&group[..], &[slot]].concat());
                }
            }
            if length >= 2 && longer.len() > MAX_TRIPLES {
                return None;
            }
            groups.extend(longer);
        }
        Some(groups)
    }

    fn states_within(&mut self, relations: &[Relation], work_limit: u64) -> Option<Vec<State>> {
        let within = |relation: &Relation| Condition::WithinRelation(Rc::new(relation.clone()));
        let within: Vec<_> = relations.iter().map(within).collect();
        let conditions: Vec<_> = within.iter().chain(&self.shared[INVARIANT].conditions).collect();
        let slots = &self.space.slots;
        let mut solver = Solver::new(&mut self.tester, slots, &conditions, work_limit);
        let mut states = Vec::new();
        for cube in solver.find_all(MAX_STATES)? {
            let room = (MAX_STATES - states.len()) as u64;
            let size = cube.size(slots).filter(|&size| size <= room)?;
            states.extend((0..size as usize).map(|number| cube.nth_state(slots, number)));
        }
        Some(states)
    }

    /// Returns nothing if evaluation fails.
    fn successors(&mut self, state: &[Value]) -> Option<Vec<State>> {
        let tester = &mut self.tester;
        tester.evaluator.load(state);
        let mut all = Vec::new();
        for action in 0..self.spec.action_count {
            tester
                .evaluator
                .tracer()
                .transitions(action, &mut tester.steps, &mut Vec::new())
                .ok()?;
            for step in &tester.steps.all {
                tester.evaluator.step_to(tester.steps.writes(step));
                all.push(tester.evaluator.successor().to_vec());
            }
        }
        Some(all)
    }

    fn satisfies_invariant(&mut self, state: &[Value]) -> bool {
        let evaluator = &mut self.tester.evaluator;
        evaluator.load(state);
        self.spec.invariant.iter().all(|&conjunct| evaluator.holds(conjunct).unwrap_or(false))
    }
}
