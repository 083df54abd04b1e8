//! Finds states that meet a list of conditions, by conflict-directed backjumping (Prosser, 1993)
//! with lazy variable selection, as in Korat (Boyapati, Khurshid and Marinov, 2002).
//!
//! Every slot always holds some value, so a condition can be evaluated at any time, and the
//! evaluator notes which slots it read. Only those are ever branched on, and become *fixed*. The
//! invariant is that an evaluation gives the same result in every state that agrees on the slots
//! that it read. So a condition that is false having read only fixed slots rules out all such
//! states: those slots are its *conflict set*, and the search jumps back to the latest of them.

use interleave_eval::{Slot, Value};

use super::{Condition, ConditionTester, Cube};

/// The latest evaluation of one condition.
#[derive(Clone, Default)]
struct Evaluation {
    /// A condition whose evaluation fails counts as met, so that the failure is found.
    is_met: bool,
    has_failed: bool,
    reads: Vec<u32>,
    /// A slot that it read has changed since.
    is_stale: bool,
}

/// Why the search of a subtree ended.
enum Backtrack {
    /// There is nothing more to find while the flagged slots keep their values.
    Conflict(Vec<bool>),
    Stop(Outcome),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The solution is left loaded in the evaluator.
    Found,
    Exhausted,
    OutOfBudget,
}

struct Collection {
    cubes: Vec<Cube>,
    limit: usize,
}

pub(crate) struct Solver<'a> {
    tester: &'a mut ConditionTester,
    slots: &'a [Slot],
    conditions: &'a [&'a Condition],
    evaluations: Vec<Evaluation>,
    is_fixed: Vec<bool>,
    work_limit: u64,
    /// The slots of the successor are unknowns too, numbered after those of the source.
    is_over_pairs: bool,
    /// This is present when all solutions are wanted.
    collection: Option<Collection>,
}

impl<'a> Solver<'a> {
    /// The first condition is branched on first whenever it is not met, so it should be the rarest.
    pub(crate) fn new(
        tester: &'a mut ConditionTester,
        slots: &'a [Slot],
        conditions: &'a [&'a Condition],
        work_limit: u64,
    ) -> Self {
        let stale = Evaluation { is_stale: true, ..Evaluation::default() };
        Solver {
            tester,
            slots,
            conditions,
            evaluations: vec![stale; conditions.len()],
            is_fixed: slots.iter().map(|slot| slot.values.len() == 1).collect(),
            work_limit,
            is_over_pairs: false,
            collection: None,
        }
    }

    /// Makes the solver look for two states. The conditions may relate them, and take no steps.
    pub(crate) fn over_pairs(self) -> Self {
        Solver { is_over_pairs: true, is_fixed: self.is_fixed.repeat(2), ..self }
    }

    pub(crate) fn find_one(&mut self) -> Outcome {
        let first: Option<Vec<Value>> =
            self.slots.iter().map(|slot| slot.values.first().copied()).collect();
        let Some(first) = first else { return Outcome::Exhausted };
        self.tester.evaluator.load(&first);
        match self.search() {
            Backtrack::Conflict(_) => Outcome::Exhausted,
            Backtrack::Stop(outcome) => outcome,
        }
    }

    /// Finds a solution among the states of some cubes.
    pub(crate) fn find_within(&mut self, cubes: &[Cube]) -> Outcome {
        // Neighbouring cubes share most values, so the last conflict often rules out the next cube.
        let mut last_conflict: Option<(&Cube, Vec<usize>)> = None;
        for cube in cubes {
            self.tester.own_work += 1;
            if let Some((other, conflict)) = &last_conflict {
                let agrees =
                    |&slot: &usize| cube.is_fixed[slot] && cube.state[slot] == other.state[slot];
                if conflict.iter().all(agrees) {
                    continue;
                }
            }
            self.tester.evaluator.load(&cube.state);
            self.is_fixed.copy_from_slice(&cube.is_fixed);
            for evaluation in &mut self.evaluations {
                evaluation.is_stale = true;
            }
            match self.search() {
                Backtrack::Conflict(conflict) => {
                    let slots = (0..conflict.len()).filter(|&slot| conflict[slot]).collect();
                    last_conflict = Some((cube, slots));
                }
                Backtrack::Stop(outcome) => return outcome,
            }
        }
        Outcome::Exhausted
    }

    /// Lists all solutions as disjoint cubes, unless that takes over `limit` cubes or the budget.
    pub(crate) fn find_all(&mut self, limit: usize) -> Option<Vec<Cube>> {
        self.collection = Some(Collection { cubes: Vec::new(), limit });
        let outcome = self.find_one();
        let collection = self.collection.take()?;
        (outcome == Outcome::Exhausted).then_some(collection.cubes)
    }

    fn unfixed_reads(&self, condition: usize) -> impl Iterator<Item = usize> {
        let reads = self.evaluations[condition].reads.iter().map(|&slot| slot as usize);
        reads.filter(|&slot| !self.is_fixed[slot])
    }

    fn search(&mut self) -> Backtrack {
        if self.tester.work() > self.work_limit {
            return Backtrack::Stop(Outcome::OutOfBudget);
        }
        self.tester.own_work += 4 * self.conditions.len() as u64;
        let wants_all = self.collection.is_some();
        // By the fail-first principle, the best condition to branch on is an unmet one that has
        // few slots left. A cube must fix all that its conditions read, even if they are met.
        let mut best: Option<((bool, usize), usize)> = None;
        for index in 0..self.conditions.len() {
            let is_met = self.evaluate(index);
            let unfixed = self.unfixed_reads(index).count();
            if unfixed == 0 && !is_met {
                return Backtrack::Conflict(self.conflict_set(index));
            }
            if unfixed > 0 && (!is_met || wants_all) {
                let remaining = if index == 0 && !wants_all { 0 } else { unfixed };
                let rank = ((is_met, remaining), index);
                best = Some(best.map_or(rank, |best| best.min(rank)));
            }
        }
        match best.and_then(|(_, index)| self.unfixed_reads(index).next()) {
            Some(slot) => self.branch(slot),
            None => self.record_solution(),
        }
    }

    fn evaluate(&mut self, condition: usize) -> bool {
        let evaluation = &mut self.evaluations[condition];
        if evaluation.is_stale {
            evaluation.is_stale = false;
            evaluation.reads.clear();
            let result = self.tester.test(self.conditions[condition], &mut evaluation.reads);
            evaluation.has_failed = result.is_err();
            evaluation.is_met = result.unwrap_or(true);
        }
        evaluation.is_met
    }

    fn conflict_set(&self, condition: usize) -> Vec<bool> {
        let mut conflict = vec![false; self.is_fixed.len()];
        for &slot in &self.evaluations[condition].reads {
            conflict[slot as usize] = true;
        }
        conflict
    }

    fn record_solution(&mut self) -> Backtrack {
        match &mut self.collection {
            Some(Collection { cubes, limit }) if cubes.len() < *limit => {
                cubes.push(Cube {
                    state: self.tester.evaluator.source().to_vec(),
                    is_fixed: self.is_fixed.clone(),
                    has_failure: self.evaluations.iter().any(|evaluation| evaluation.has_failed),
                });
                // Blaming every fixed slot makes the search go on without a jump.
                Backtrack::Conflict(self.is_fixed.clone())
            }
            _ => Backtrack::Stop(Outcome::Found),
        }
    }

    fn branch(&mut self, slot: usize) -> Backtrack {
        let mut merged = vec![false; self.is_fixed.len()];
        self.is_fixed[slot] = true;
        let values = &self.slots[slot % self.slots.len()].values;
        for &value in values {
            self.assign(slot, value);
            match self.search() {
                Backtrack::Conflict(conflict) if conflict[slot] => {
                    for (all, own) in merged.iter_mut().zip(conflict) {
                        *all |= own;
                    }
                }
                // The conflict does not involve this slot, so its other values would fail too.
                Backtrack::Conflict(conflict) => {
                    merged = conflict;
                    break;
                }
                stop => return stop,
            }
        }
        // The first value keeps a counterexample small where nothing asks for another.
        self.assign(slot, values[0]);
        self.is_fixed[slot] = false;
        merged[slot] = false;
        Backtrack::Conflict(merged)
    }

    fn assign(&mut self, slot: usize, value: Value) {
        let evaluator = &mut self.tester.evaluator;
        if evaluator.tracer().pair()[slot] == value {
            return;
        }
        if self.is_over_pairs {
            evaluator.tracer().set_slot_of_pair(slot, value);
        } else {
            evaluator.tracer().set_slot(slot, value);
        }
        for evaluation in &mut self.evaluations {
            evaluation.is_stale = evaluation.is_stale || evaluation.reads.contains(&(slot as u32));
        }
    }
}
