//! Finding states that meet a list of conditions, without listing the product of the ranges.
//!
//! Every slot always holds some value, but only those that a condition has asked for are *fixed*. A condition
//! that is false having read only fixed slots rules out every state that agrees on those, so the search jumps
//! back to the latest of them.

use interleave_eval::{Slot, Value};

use crate::condition::{Bench, Condition};

#[derive(Clone, Default)]
struct Answer {
    /// A condition whose evaluation fails counts as met, so that the failure is found.
    is_met: bool,
    has_failed: bool,
    reads: Vec<u32>,
    is_stale: bool,
}

/// Why a part of the search ended.
enum Return {
    /// There is nothing more to find while the flagged slots keep their values.
    Conflict(Vec<bool>),
    Stop(Ending),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// For a single solution: it is loaded.
    Found,
    Exhausted,
    OutOfWork,
}

/// The states that agree with `state` on the fixed slots.
#[derive(Clone, Debug)]
pub(crate) struct Cube {
    pub state: Vec<Value>,
    /// Whether one of the conditions cannot be evaluated in it.
    pub has_failure: bool,
    is_fixed: Vec<bool>,
}

impl Cube {
    fn free_slots(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.state.len()).filter(|&slot| !self.is_fixed[slot])
    }

    pub(crate) fn size(&self, slots: &[Slot]) -> Option<u64> {
        self.free_slots()
            .try_fold(1u64, |size, slot| size.checked_mul(slots[slot].values.len() as u64))
    }

    /// Its state with this number.
    pub(crate) fn state(&self, slots: &[Slot], mut number: usize) -> Vec<Value> {
        let mut state = self.state.clone();
        for slot in self.free_slots().rev() {
            let values = &slots[slot].values;
            (state[slot], number) = (values[number % values.len()], number / values.len());
        }
        state
    }
}

pub(crate) struct Solver<'a> {
    bench: &'a mut Bench,
    slots: &'a [Slot],
    conditions: &'a [&'a Condition],
    answers: Vec<Answer>,
    is_fixed: Vec<bool>,
    work_ends: u64,
    /// The slots of the successor are unknowns too, numbered after those of the source.
    is_pair: bool,
    /// When all solutions are wanted: those so far, and the most to take.
    collected: Option<(Vec<Cube>, usize)>,
}

impl<'a> Solver<'a> {
    /// The first condition is pursued first whenever it is not met.
    pub(crate) fn new(
        bench: &'a mut Bench,
        slots: &'a [Slot],
        conditions: &'a [&'a Condition],
        work_ends: u64,
    ) -> Self {
        let answers = vec![Answer { is_stale: true, ..Answer::default() }; conditions.len()];
        let is_fixed = slots.iter().map(|slot| slot.values.len() == 1).collect();
        Solver {
            bench,
            slots,
            conditions,
            answers,
            is_fixed,
            work_ends,
            is_pair: false,
            collected: None,
        }
    }

    /// Makes it look for two states within the ranges. The conditions may relate them, and take no steps.
    pub(crate) fn over_pairs(self) -> Self {
        Solver { is_pair: true, is_fixed: self.is_fixed.repeat(2), ..self }
    }

    pub(crate) fn find_one(&mut self) -> Ending {
        let first: Option<Vec<Value>> =
            self.slots.iter().map(|slot| slot.values.first().copied()).collect();
        let Some(first) = first else { return Ending::Exhausted };
        self.bench.evaluator.load(&first);
        match self.search() {
            Return::Conflict(_) => Ending::Exhausted,
            Return::Stop(ending) => ending,
        }
    }

    /// Like `find_one`, among the states of some cubes.
    pub(crate) fn find_within(&mut self, cubes: &[Cube]) -> Ending {
        let mut ruled_out: Option<(&Cube, Vec<usize>)> = None;
        for cube in cubes {
            let agrees = |other: &Cube, slot: usize| {
                cube.is_fixed[slot] && cube.state[slot] == other.state[slot]
            };
            self.bench.effort += 1;
            if ruled_out
                .as_ref()
                .is_some_and(|(other, reasons)| reasons.iter().all(|&slot| agrees(other, slot)))
            {
                continue;
            }
            self.bench.evaluator.load(&cube.state);
            self.is_fixed.copy_from_slice(&cube.is_fixed);
            self.answers.iter_mut().for_each(|answer| answer.is_stale = true);
            match self.search() {
                Return::Conflict(conflict) => {
                    ruled_out =
                        Some((cube, (0..conflict.len()).filter(|&slot| conflict[slot]).collect()))
                }
                Return::Stop(ending) => return ending,
            }
        }
        Ending::Exhausted
    }

    /// All solutions, each in one cube, unless that takes more than `limit` cubes or too much work.
    pub(crate) fn find_all(&mut self, limit: usize) -> Option<Vec<Cube>> {
        self.collected = Some((Vec::new(), limit));
        let is_complete = self.find_one() == Ending::Exhausted;
        self.collected.take().filter(|_| is_complete).map(|(cubes, _)| cubes)
    }

    /// Of a condition's reads, those that are not fixed.
    fn open_reads(&self, index: usize) -> impl Iterator<Item = usize> {
        self.answers[index]
            .reads
            .iter()
            .map(|&slot| slot as usize)
            .filter(|&slot| !self.is_fixed[slot])
    }

    fn search(&mut self) -> Return {
        if self.bench.work() > self.work_ends {
            return Return::Stop(Ending::OutOfWork);
        }
        self.bench.effort += 4 * self.conditions.len() as u64;
        // The condition to pursue: one that is not met, and among those one that is nearly decided.
        let mut best: Option<((bool, usize), usize)> = None;
        for index in 0..self.conditions.len() {
            let answer = &mut self.answers[index];
            if std::mem::take(&mut answer.is_stale) {
                answer.reads.clear();
                let tested = self.bench.test(self.conditions[index], &mut answer.reads);
                (answer.has_failed, answer.is_met) = (tested.is_err(), tested.unwrap_or(true));
            }
            let (is_met, open) = (answer.is_met, self.open_reads(index).count());
            if open == 0 && !is_met {
                let mut conflict = vec![false; self.is_fixed.len()];
                self.answers[index].reads.iter().for_each(|&slot| conflict[slot as usize] = true);
                return Return::Conflict(conflict);
            }
            if open > 0 && (!is_met || self.collected.is_some()) {
                let rank = (
                    (is_met, if index == 0 && self.collected.is_none() { 0 } else { open }),
                    index,
                );
                best = Some(best.map_or(rank, |best| best.min(rank)));
            }
        }
        match best.and_then(|(_, index)| self.open_reads(index).next()) {
            Some(slot) => self.branch(slot),
            None => self.solution(),
        }
    }

    fn solution(&mut self) -> Return {
        match &mut self.collected {
            Some((cubes, limit)) if cubes.len() < *limit => {
                let has_failure = self.answers.iter().any(|answer| answer.has_failed);
                cubes.push(Cube {
                    has_failure,
                    state: self.bench.evaluator.source().to_vec(),
                    is_fixed: self.is_fixed.clone(),
                });
                Return::Conflict(self.is_fixed.clone())
            }
            _ => Return::Stop(Ending::Found),
        }
    }

    fn branch(&mut self, slot: usize) -> Return {
        let mut reasons = vec![false; self.is_fixed.len()];
        self.is_fixed[slot] = true;
        let values = &self.slots[slot % self.slots.len()].values;
        for &value in values {
            self.set(slot, value);
            match self.search() {
                Return::Conflict(conflict) if conflict[slot] => {
                    reasons.iter_mut().zip(conflict).for_each(|(all, own)| *all |= own)
                }
                Return::Conflict(conflict) => {
                    reasons = conflict;
                    break;
                }
                stop => return stop,
            }
        }
        // The first value keeps a counterexample small where nothing asks for another.
        self.set(slot, values[0]);
        (self.is_fixed[slot], reasons[slot]) = (false, false);
        Return::Conflict(reasons)
    }

    fn set(&mut self, slot: usize, value: Value) {
        let evaluator = &mut self.bench.evaluator;
        if evaluator.pair()[slot] != value {
            if self.is_pair {
                evaluator.set_slot_of_pair(slot, value)
            } else {
                evaluator.set_slot(slot, value)
            }
            self.answers.iter_mut().for_each(|answer| {
                answer.is_stale = answer.is_stale || answer.reads.contains(&(slot as u32))
            });
        }
    }
}
