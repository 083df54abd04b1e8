//! The enumerator's state: the compiled obligations, and what they share.

use std::rc::Rc;

use indexmap::IndexSet;
use interleave_eval::{Evaluator, Predicate, Space, Value};
use interleave_obligations::Obligation;
use interleave_syntax::Span;

use crate::decide::Reachable;
use crate::method::Method;
use crate::solver::{Condition, ConditionTester, Cube, Solver};
use crate::{Hasher, RangeEscape, Table};

/// A shared hypothesis whose states make at most this many cubes is solved once for all.
const MAX_SHARED_CUBES: usize = 100_000;

/// The numbers of two shared hypotheses: the ranges alone, and the ranges with the invariant.
pub(crate) const RANGES: usize = 0;
pub(crate) const INVARIANT: usize = 1;

pub(crate) struct SharedHypothesis {
    pub conditions: Vec<Condition>,
    pub solutions: Solutions,
}

pub(crate) enum Solutions {
    NotTried,
    TooMany,
    Listed(Rc<Vec<Cube>>),
}

pub(crate) struct CompiledObligation {
    pub method: Method,
    /// These are the conjuncts of `Obligation::assertion_invariant`.
    pub assertion_invariant: Vec<Predicate>,
}

/// The parts of the specification and the argument that checks on runs need. The predicates are
/// about the successor.
pub(crate) struct CompiledSpec {
    /// The disjuncts of `Next` are the actions numbered below this.
    pub action_count: usize,
    pub constraints: Vec<Predicate>,
    pub ranges: Vec<Predicate>,
    pub invariant: Vec<Predicate>,
    /// The conjuncts of an outline's initial predicate.
    pub precondition: Vec<Condition>,
    /// The places of the `Assert`s that stand for an outline's assertions inside atomic regions.
    pub region_assertions: Vec<Span>,
}

pub struct Enumerator {
    /// The argument's obligations come first, and then the enumerator's own about the ranges.
    pub obligations: Vec<Obligation>,
    pub tables: Vec<Table>,
    pub space: Space,
    /// A short search may find a run that leaves the ranges.
    pub range_escape: Option<RangeEscape>,
    /// The work that is allowed for one obligation.
    pub(crate) budget: u64,
    pub(crate) compiled: Vec<CompiledObligation>,
    pub(crate) spec: CompiledSpec,
    pub(crate) shared: Vec<SharedHypothesis>,
    pub(crate) tester: ConditionTester,
    pub(crate) reachable: Option<Rc<Reachable>>,
    /// These premises are known to have a value everywhere within the ranges.
    pub(crate) total_premises: IndexSet<Predicate, Hasher>,
}

impl Enumerator {
    pub fn evaluator(&mut self) -> &mut Evaluator {
        &mut self.tester.evaluator
    }

    /// Counts the states within the ranges, and those of them that satisfy the invariant.
    pub fn counts(&mut self) -> [Option<u64>; 2] {
        [RANGES, INVARIANT].map(|shared| {
            let cubes = self.solutions_of(shared)?;
            cubes.iter().try_fold(0u64, |sum, cube| sum.checked_add(cube.size(&self.space.slots)?))
        })
    }

    /// Establishes node consistency: each conjunct of the ranges that is about one slot is applied
    /// to that slot's values, and then dropped.
    pub(crate) fn narrow_ranges(&mut self) {
        for index in (0..self.shared[RANGES].conditions.len()).rev() {
            if let Some((slot, values)) = self.values_allowed_by(index) {
                self.space.slots[slot].values = values;
                // Every shared hypothesis begins with the conjuncts of the ranges.
                for hypothesis in &mut self.shared {
                    hypothesis.conditions.remove(index);
                }
            }
        }
    }

    /// If this conjunct of the ranges reads one slot only, returns that and its allowed values.
    fn values_allowed_by(&mut self, index: usize) -> Option<(usize, Vec<Value>)> {
        let condition = &self.shared[RANGES].conditions[index];
        let slots = &self.space.slots;
        let first: Option<Vec<_>> = slots.iter().map(|slot| slot.values.first().copied()).collect();
        self.tester.evaluator.load(&first?);
        let mut reads = Vec::new();
        self.tester.test(condition, &mut reads).ok()?;
        let slot = *reads.first()?;
        let mut allowed = Vec::new();
        for &value in &slots[slot as usize].values {
            reads.clear();
            self.tester.evaluator.tracer().set_slot(slot as usize, value);
            if self.tester.test(condition, &mut reads).ok()? {
                allowed.push(value);
            }
            if reads.iter().any(|&read| read != slot) {
                return None;
            }
        }
        Some((slot as usize, allowed))
    }

    /// Lists the states of a shared hypothesis on first use, unless they are too many.
    pub(crate) fn solutions_of(&mut self, shared: usize) -> Option<Rc<Vec<Cube>>> {
        let SharedHypothesis { conditions, solutions } = &mut self.shared[shared];
        if let Solutions::NotTried = solutions {
            let conditions: Vec<_> = conditions.iter().collect();
            let work_limit = self.tester.work_limit(self.budget / 2);
            let mut solver =
                Solver::new(&mut self.tester, &self.space.slots, &conditions, work_limit);
            *solutions = match solver.find_all(MAX_SHARED_CUBES) {
                Some(cubes) => Solutions::Listed(Rc::new(cubes)),
                None => Solutions::TooMany,
            };
        }
        match solutions {
            Solutions::Listed(cubes) => Some(Rc::clone(cubes)),
            _ => None,
        }
    }
}
