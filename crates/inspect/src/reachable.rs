//! The reachable states in an inspector's own layout, to tell a false invariant from a weak one.

use indexmap::IndexMap;
use interleave_eval::{Fault, Predicate, Value};

use crate::Hasher;
use crate::condition::Bench;

pub(crate) const MAX_STATES: usize = 300_000;

#[derive(Default)]
pub(crate) struct Reachable {
    /// In breadth-first order, each with its parent and the action from there.
    pub states: IndexMap<Vec<Value>, Option<(usize, usize)>, Hasher>,
    /// False if there were too many, or a constraint or an error left some out.
    pub is_complete: bool,
    /// The error that ended the search.
    pub fault: Option<Fault>,
}

impl Reachable {
    /// From the initial states, or from `seeds`, which are some of them.
    pub(crate) fn find(
        bench: &mut Bench,
        seeds: Option<Vec<Vec<Value>>>,
        actions: usize,
        constraints: &[Predicate],
        work: u64,
        most: usize,
    ) -> Reachable {
        let mut reachable = Reachable { is_complete: seeds.is_none(), ..Reachable::default() };
        reachable.states.extend(seeds.into_iter().flatten().map(|state| (state, None)));
        let work_ends = bench.work().saturating_add(work);
        let ending = reachable.search(bench, actions, constraints, work_ends, most);
        reachable.is_complete &= matches!(ending, Ok(true));
        reachable.fault = ending.err().map(|fault| *fault);
        bench.evaluator.restart_initial();
        reachable
    }

    /// Returns whether it came to the end.
    fn search(
        &mut self,
        bench: &mut Bench,
        actions: usize,
        constraints: &[Predicate],
        work_ends: u64,
        most: usize,
    ) -> Result<bool, Box<Fault>> {
        while self.is_complete && bench.evaluator.next_initial()? {
            self.states.entry(bench.evaluator.source().to_vec()).or_insert(None);
            if self.states.len() > most || bench.work() > work_ends {
                return Ok(false);
            }
        }
        let (mut next, mut reads) = (0, Vec::new());
        while let Some((state, _)) = self.states.get_index(next) {
            if self.states.len() > most || bench.work() > work_ends {
                return Ok(false);
            }
            bench.evaluator.load(state);
            let is_within = constraints.iter().try_fold(true, |all, &constraint| {
                bench.evaluator.holds(constraint).map(|holds| all && holds)
            })?;
            self.is_complete &= is_within;
            for action in (0..actions).filter(|_| is_within) {
                reads.clear();
                bench.evaluator.traced_steps(action, &mut bench.steps, &mut reads)?;
                for step in &bench.steps.all {
                    bench.evaluator.step_to(bench.steps.writes(step));
                    self.states
                        .entry(bench.evaluator.successor().to_vec())
                        .or_insert(Some((next, action)));
                }
            }
            next += 1;
        }
        Ok(true)
    }

    /// The error that ended the search, unless it could not even begin.
    pub(crate) fn failed_step(&self) -> Option<&Fault> {
        self.fault.as_ref().filter(|_| !self.states.is_empty())
    }

    pub(crate) fn has(&self, state: &[Value]) -> Option<bool> {
        Some(self.states.contains_key(state)).filter(|&has| has || self.is_complete)
    }

    /// A shortest behaviour that ends in the state with this number.
    pub(crate) fn path(&self, bench: &mut Bench, number: usize) -> Vec<(String, Vec<Value>)> {
        let numbers = std::iter::successors(Some(number), |&number| {
            self.states[number].map(|(parent, _)| parent)
        });
        let entries = numbers.filter_map(|number| self.states.get_index(number));
        let named = |(state, arrival): (&Vec<Value>, &Option<(usize, usize)>)| {
            (
                arrival.map_or("Init".into(), |(_, action)| bench.evaluator.action_text(action)),
                state.clone(),
            )
        };
        let mut path: Vec<_> = entries.map(named).collect();
        path.reverse();
        path
    }
}
