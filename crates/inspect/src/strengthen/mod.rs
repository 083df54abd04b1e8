//! Proposing lemmas that make an invariant inductive.
//!
//! Every pair of slots, and if need be every three, is given the combinations of values that reachable states
//! show. Steps from states that keep to those add more, until none does: the relations are then inductive. A few
//! lemmas, each forbidding combinations that the relations exclude, are picked to do the same work.

mod lemma;

use std::rc::Rc;

use indexmap::IndexSet;
use interleave_eval::Value;

use crate::condition::{Condition, Sort};
use crate::inspector::INVARIANT;
use crate::region::Relation;
use crate::solver::{Ending, Solver};
use crate::{Decision, Inspector};
use lemma::{Lemma, Processes};

/// A slot with more values is left out of the relations, and so are triples if there would be more than so many.
const MAX_VALUES: usize = 64;
const MAX_TRIPLES: usize = 2_000;
/// The most states that may satisfy a candidate.
const MAX_STATES: usize = 300_000;

type State = Vec<Value>;

#[derive(Clone, Debug)]
pub enum Proposal {
    /// As TLA+. There are none if the invariant is inductive as it is.
    Lemmas(Vec<String>),
    /// With the reason.
    None(String),
}

impl Inspector {
    /// The result is a suggestion: it should be checked like any other invariant.
    pub fn strengthen(&mut self) -> Proposal {
        if let Decision::Refuted(_) | Decision::Error(..) = self.always(&self.invariant.clone()) {
            return Proposal::None(
                "the invariant fails in a reachable state, so no lemma can help".into(),
            );
        }
        let found = [2, 3].into_iter().find_map(|size| self.inductive_relations(size));
        let lemmas = found.and_then(|(relations, states)| self.pick_lemmas(&relations, &states));
        lemmas.map_or(
            Proposal::None(
                "no lemmas about three variables or parts of them were found to be enough".into(),
            ),
            Proposal::Lemmas,
        )
    }

    /// The successors of a state, or nothing if evaluation fails.
    fn successors(&mut self, state: &[Value]) -> Option<Vec<State>> {
        let (bench, mut all) = (&mut self.bench, Vec::new());
        bench.evaluator.load(state);
        for action in 0..self.actions {
            bench.evaluator.traced_steps(action, &mut bench.steps, &mut Vec::new()).ok()?;
            for step in &bench.steps.all {
                bench.evaluator.step_to(bench.steps.writes(step));
                all.push(bench.evaluator.successor().to_vec());
            }
        }
        Some(all)
    }

    fn satisfies_invariant(&mut self, state: &[Value]) -> bool {
        self.bench.evaluator.load(state);
        self.invariant.iter().all(|&part| self.bench.evaluator.holds(part).unwrap_or(false))
    }

    /// The least inductive relations on up to `size` slots, and the states that keep to them.
    fn inductive_relations(&mut self, size: usize) -> Option<(Vec<Relation>, Vec<State>)> {
        let is_small =
            |&slot: &u32| (2..=MAX_VALUES).contains(&self.space.slots[slot as usize].values.len());
        let slots: Vec<u32> = (0..self.space.slots.len() as u32).filter(is_small).collect();
        let mut groups: Vec<Vec<u32>> = slots.iter().map(|&slot| vec![slot]).collect();
        for length in 1..size {
            let shorter = groups.iter().filter(|group| group.len() == length);
            let longer = shorter.flat_map(|group| {
                slots
                    .iter()
                    .filter(|&&slot| slot > group[length - 1])
                    .map(|&slot| [&group[..], &[slot]].concat())
            });
            let longer: Vec<_> = longer.collect();
            groups.extend((length < 2 || longer.len() <= MAX_TRIPLES).then_some(longer)?);
        }
        let mut relations: Vec<_> = groups
            .into_iter()
            .map(|slots| Relation { slots, allowed: IndexSet::default() })
            .collect();
        let mut fresh: Vec<State> = self.reachable().states.keys().cloned().collect();
        let work_ends = self.bench.work().saturating_add(4 * self.budget);
        loop {
            for relation in &mut relations {
                let rows: Vec<_> = fresh.iter().map(|state| relation.row(state)).collect();
                relation.allowed.extend(rows);
            }
            let within: Vec<_> = relations
                .iter()
                .map(|relation| Condition::Within(Rc::new(relation.clone())))
                .collect();
            let conditions: Vec<_> =
                within.iter().chain(&self.hypotheses[INVARIANT].conditions).collect();
            let slots = &self.space.slots;
            let mut states = Vec::new();
            for cube in
                Solver::new(&mut self.bench, slots, &conditions, work_ends).find_all(MAX_STATES)?
            {
                let size =
                    cube.size(slots).filter(|&size| size <= (MAX_STATES - states.len()) as u64)?;
                states.extend((0..size as usize).map(|number| cube.state(slots, number)));
            }
            fresh.clear();
            for state in &states {
                for successor in self.successors(state)? {
                    self.satisfies_invariant(&successor).then_some(())?;
                    fresh.extend(
                        (!relations.iter().all(|relation| relation.holds_in(&successor)))
                            .then_some(successor),
                    );
                }
            }
            if fresh.is_empty() {
                return Some((relations, states));
            }
        }
    }

    /// A state that satisfies the invariant and the lemmas, and has a step to one that does not.
    fn weak_point(&mut self, lemmas: &[Lemma]) -> Option<Option<State>> {
        let instances = || lemmas.iter().flat_map(|lemma| &lemma.instances);
        let own: Vec<_> =
            instances().map(|instance| Condition::Outside(instance.clone())).collect();
        let breaking = |conclusion| Sort::Breaking {
            premises: Vec::new(),
            conclusion: Some(conclusion),
            is_assumed: true,
        };
        let sorts = self
            .invariant
            .iter()
            .copied()
            .map(breaking)
            .chain(instances().cloned().map(Sort::Entering));
        let work_ends = self.bench.work().saturating_add(self.budget);
        for sort in sorts {
            for wrong in (0..self.actions).map(|action| Condition::Step(action, sort.clone())) {
                let conditions: Vec<_> = [&wrong]
                    .into_iter()
                    .chain(&own)
                    .chain(&self.hypotheses[INVARIANT].conditions)
                    .collect();
                match Solver::new(&mut self.bench, &self.space.slots, &conditions, work_ends)
                    .find_one()
                {
                    Ending::Found => return Some(Some(self.bench.evaluator.source().to_vec())),
                    Ending::OutOfWork => return None,
                    Ending::Exhausted => {}
                }
            }
        }
        Some(None)
    }

    fn pick_lemmas(&mut self, relations: &[Relation], good: &[State]) -> Option<Vec<String>> {
        let processes = Processes::of(&self.space.slots, &self.bench.evaluator);
        let (mut lemmas, work_ends) =
            (Vec::new(), self.bench.work().saturating_add(8 * self.budget));
        while let Some(state) = self.weak_point(&lemmas)? {
            // The relations are inductive, so one of them excludes the state. They are in order of size.
            let relation = relations
                .iter()
                .find(|relation| !relation.holds_in(&state))
                .filter(|_| self.bench.work() < work_ends)?;
            lemmas.push(Lemma::excluding(
                &state,
                relation,
                &self.space.slots,
                processes.as_ref(),
                good,
            ));
        }
        for index in (0..lemmas.len()).rev() {
            let lemma = lemmas.remove(index);
            if self.bench.work() > work_ends || self.weak_point(&lemmas) != Some(None) {
                lemmas.insert(index, lemma);
            }
        }
        Some(
            lemmas
                .iter()
                .map(|lemma| {
                    lemma.text(&self.space.slots, processes.as_ref(), &self.bench.evaluator)
                })
                .collect(),
        )
    }
}
