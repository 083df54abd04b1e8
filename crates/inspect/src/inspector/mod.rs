//! Deciding obligations.

mod outside;
mod runs;

use std::rc::Rc;

use indexmap::IndexSet;
use interleave_eval::{Evaluator, FaultKind, Predicate, Space, Value};
use interleave_model::FALSE_IN_A_REGION;

use crate::condition::{Bench, Condition, Sort};
use crate::model_checking::model_check;
use crate::obligation::{Goal, Method, out_of_work};
use crate::reachable::Reachable;
use crate::solver::{Cube, Ending, Solver};
use crate::{Decision, Hasher, Obligation, Table, Topic, Witness};
pub use outside::Escape;
pub(crate) use outside::Glance;

/// A hypothesis whose states make at most this many cubes is solved once for all its obligations.
const MAX_SHARED_CUBES: usize = 100_000;

type States = Rc<Vec<Cube>>;

pub(crate) struct Hypothesis {
    pub conditions: Vec<Condition>,
    /// Once tried: its states, unless they are too many.
    pub states: Option<Option<States>>,
}

pub struct Inspector {
    pub obligations: Vec<Obligation>,
    pub tables: Vec<Table>,
    pub space: Space,
    /// The work allowed for one obligation.
    pub budget: u64,
    pub(crate) bench: Bench,
    /// The first is the ranges, and the second the ranges and the invariant.
    pub(crate) hypotheses: Vec<Hypothesis>,
    /// The disjuncts of `Next` are the actions numbered below this.
    pub(crate) actions: usize,
    pub(crate) constraints: Vec<Predicate>,
    /// The conjuncts of the ranges and of the invariant, about the successor.
    pub(crate) ranges: Vec<Predicate>,
    pub(crate) invariant: Vec<Predicate>,
    /// The conjuncts of an outline's initial predicate.
    pub(crate) start: Vec<Condition>,
    /// Where a short run leaves the ranges.
    pub escape: Option<Escape>,
    pub(crate) reachable: Option<Rc<Reachable>>,
    /// Premises that are known to have a value everywhere within the ranges.
    pub(crate) total: IndexSet<Predicate, Hasher>,
}

pub(crate) const RANGES: usize = 0;
pub(crate) const INVARIANT: usize = 1;

impl Inspector {
    pub fn evaluator(&mut self) -> &mut Evaluator {
        &mut self.bench.evaluator
    }

    /// How many states are within the ranges, and how many of those satisfy the invariant, if they can be counted.
    pub fn counts(&mut self) -> [Option<u64>; 2] {
        [RANGES, INVARIANT].map(|hypothesis| {
            self.states_of(hypothesis)?
                .iter()
                .try_fold(0u64, |sum, cube| sum.checked_add(cube.size(&self.space.slots)?))
        })
    }

    /// Applies each conjunct of the ranges that is about one slot to that slot's values, once and for all.
    pub(crate) fn narrow_ranges(&mut self) {
        for index in (0..self.hypotheses[RANGES].conditions.len()).rev() {
            if let Some((slot, values)) = self.narrowed(index) {
                self.space.slots[slot].values = values;
                self.hypotheses
                    .iter_mut()
                    .for_each(|hypothesis| _ = hypothesis.conditions.remove(index));
            }
        }
    }

    fn narrowed(&mut self, index: usize) -> Option<(usize, Vec<Value>)> {
        let (condition, slots, mut reads) =
            (&self.hypotheses[RANGES].conditions[index], &self.space.slots, Vec::new());
        self.bench.evaluator.load(
            &slots.iter().map(|slot| slot.values.first().copied()).collect::<Option<Vec<_>>>()?,
        );
        self.bench.test(condition, &mut reads).ok()?;
        let (slot, mut kept) = (*reads.first()?, Vec::new());
        for &value in &slots[slot as usize].values {
            reads.clear();
            self.bench.evaluator.set_slot(slot as usize, value);
            kept.extend(self.bench.test(condition, &mut reads).ok()?.then_some(value));
            reads.iter().all(|&read| read == slot).then_some(())?;
        }
        Some((slot as usize, kept))
    }

    fn states_of(&mut self, hypothesis: usize) -> Option<States> {
        let Hypothesis { conditions, states } = &mut self.hypotheses[hypothesis];
        let list = || {
            let conditions: Vec<_> = conditions.iter().collect();
            let work_ends = self.bench.work().saturating_add(self.budget / 2);
            Solver::new(&mut self.bench, &self.space.slots, &conditions, work_ends)
                .find_all(MAX_SHARED_CUBES)
                .map(Rc::new)
        };
        states.get_or_insert_with(list).clone()
    }

    pub fn decide(&mut self, index: usize) -> Decision {
        let is_proof_step = matches!(self.obligations[index].topic, Topic::Proof { .. });
        match self.follow_method(index) {
            // In a proof, that is no fault of the spec.
            Decision::Error(fault, _) if is_proof_step && fault.kind == FaultKind::Unassigned => {
                Decision::Unknown("what it assumes does not give every variable a value".into())
            }
            decision => decision,
        }
    }

    fn follow_method(&mut self, index: usize) -> Decision {
        match self.obligations[index].method.clone() {
            Method::Solve(goals) => match self.solve_all(&goals) {
                Decision::Refuted(witness) => Decision::Refuted(Witness {
                    fails_in_a_run: self.fails_in_a_run(index),
                    ..witness
                }),
                decision => decision,
            },
            Method::Beyond(beyond) => self.beyond(&beyond),
            Method::Outside(goals) => self.unrefuted_outside(&goals),
            Method::Unbroken(parts) => self.unbroken(&parts),
            Method::Initially(parts) => self.initially(&parts),
            Method::Always(parts) => self.always(&parts),
            Method::ModelCheck(model) => model_check(&model, self.budget),
            Method::Unsupported(reason) => Decision::Unknown(reason),
        }
    }

    fn fails_in_a_run(&mut self, index: usize) -> Option<bool> {
        let standing =
            Some(self.obligations[index].standing.clone()).filter(|parts| !parts.is_empty())?;
        match self.always(&standing) {
            Decision::Refuted(_) => Some(true),
            Decision::Holds | Decision::Vacuous => Some(false),
            _ => None,
        }
    }

    fn solve_all(&mut self, goals: &[Goal]) -> Decision {
        for (index, goal) in goals.iter().enumerate() {
            let is_new = index == 0 || goals[index - 1].hypothesis != goal.hypothesis;
            let cubes = self.states_of(goal.hypothesis).filter(|_| is_new);
            if let Some(cube) =
                cubes.iter().flat_map(|cubes| cubes.iter()).find(|cube| cube.has_failure)
            {
                self.bench.evaluator.load(&cube.state);
                return self
                    .failure_of_hypothesis(goal)
                    .unwrap_or(Decision::Unknown("a hypothesis cannot be evaluated".into()));
            }
        }
        let (mut is_sure, work_ends) = (true, self.bench.work().saturating_add(self.budget));
        for goal in goals {
            match self.solve(goal, Some(&goal.wrong), work_ends) {
                Ending::Found => return self.best_refutation(goal, goals),
                ending => is_sure &= ending == Ending::Exhausted,
            }
            match self.undefined_premise(goal, work_ends) {
                Ending::Found => return self.refutation(goal),
                ending => is_sure &= ending == Ending::Exhausted,
            }
        }
        if !is_sure {
            return out_of_work();
        }
        let work_ends = self.bench.work().saturating_add(self.budget);
        for goal in goals {
            match self.solve(goal, goal.wrong.occasion().as_ref(), work_ends) {
                Ending::Found => {
                    return self.failure_of_hypothesis(goal).unwrap_or(Decision::Holds);
                }
                Ending::OutOfWork => return Decision::Holds,
                Ending::Exhausted => {}
            }
        }
        // A CASE may go unreached only because the action fails before it.
        let is_faulty = |goal: &Goal| {
            let Condition::Case(action, ..) = goal.wrong else { return None };
            let goal = Goal { wrong: Condition::Faulty(action), ..goal.clone() };
            (self.solve(&goal, Some(&goal.wrong), work_ends) == Ending::Found).then_some(goal)
        };
        goals.iter().find_map(is_faulty).map_or(Decision::Vacuous, |goal| self.refutation(&goal))
    }

    /// Looks for a state that meets the goal's hypotheses and `also`, and leaves it loaded.
    fn solve(&mut self, goal: &Goal, also: Option<&Condition>, work_ends: u64) -> Ending {
        let hypothesis = &self.hypotheses[goal.hypothesis];
        let cubes = hypothesis.states.as_ref().and_then(Option::as_ref).filter(|_| !goal.is_pair);
        let assumed = hypothesis.conditions.iter().filter(|_| cubes.is_none());
        let conditions: Vec<_> = also.into_iter().chain(&goal.premises).chain(assumed).collect();
        let mut solver = Solver::new(&mut self.bench, &self.space.slots, &conditions, work_ends);
        match cubes {
            Some(cubes) => solver.find_within(cubes),
            None if goal.is_pair => solver.over_pairs().find_one(),
            None => solver.find_one(),
        }
    }

    /// Looks for a state in which a premise cannot be evaluated and no other is false, and leaves it loaded.
    fn undefined_premise(&mut self, goal: &Goal, work_ends: u64) -> Ending {
        for premise in &goal.premises {
            let &Condition::Holds(predicate) = premise else { continue };
            let (undefined, alone) =
                (Condition::Undefined(predicate), Goal { premises: Vec::new(), ..goal.clone() });
            if self.total.contains(&predicate)
                || self.solve(&alone, Some(&undefined), work_ends) == Ending::Exhausted
            {
                self.total.insert(predicate);
            } else if let ending @ (Ending::Found | Ending::OutOfWork) =
                self.solve(goal, Some(&undefined), work_ends)
            {
                return ending;
            }
        }
        Ending::Exhausted
    }

    /// Describes the loaded solution, or else a reachable one: that shows a claim to be false, not just badly argued.
    fn best_refutation(&mut self, goal: &Goal, goals: &[Goal]) -> Decision {
        let decision = self.refutation(goal);
        if !goal.is_pair
            && matches!(&decision, Decision::Refuted(witness) if witness.is_reachable != Some(true))
            && let Some(goal) = self.refuted_in_a_run(goals)
        {
            return self.refutation(goal);
        }
        decision
    }

    fn loaded_witness(&mut self) -> Witness {
        Witness {
            states: vec![(String::new(), self.bench.evaluator.source().to_vec())],
            ..Witness::default()
        }
    }

    /// The solver counts a hypothesis that cannot be evaluated as met.
    fn failure_of_hypothesis(&mut self, goal: &Goal) -> Option<Decision> {
        let mut all = self.hypotheses[goal.hypothesis].conditions.iter().chain(&goal.premises);
        let fault = all.find_map(|condition| self.bench.test(condition, &mut Vec::new()).err())?;
        Some(Decision::Error(*fault, self.loaded_witness()))
    }

    /// Describes the loaded solution.
    fn refutation(&mut self, goal: &Goal) -> Decision {
        if let Some(error) = self.failure_of_hypothesis(goal) {
            return error;
        }
        let (outcome, mut witness) =
            (self.bench.test(&goal.wrong, &mut Vec::new()), self.loaded_witness());
        let Bench { evaluator, steps, step, arms, .. } = &mut self.bench;
        if let Some(index) = *step {
            witness
                .states
                .push((evaluator.step_text(steps, index), evaluator.successor().to_vec()));
        } else if goal.is_pair {
            witness.states.push(("a step that it allows".into(), evaluator.successor().to_vec()));
        }
        match &goal.wrong {
            Condition::Fails(part)
            | Condition::Step(_, Sort::Breaking { conclusion: Some(part), .. }) => {
                witness.part = Some(evaluator.span_of(*part));
            }
            Condition::Case(action, ..) => {
                let numbers: Vec<_> = arms.iter().map(|arm| (arm + 1).to_string()).collect();
                let truth = match &numbers[..] {
                    [] => "no condition is true".into(),
                    [only] => format!("condition {only} is true"),
                    several => format!("conditions {} are true", several.join(" and ")),
                };
                witness.remark = Some(format!("{truth} in `{}`", evaluator.action_text(*action)));
            }
            _ => {}
        }
        if !goal.is_pair {
            witness.is_reachable = self.reachable().has(&witness.states[0].1);
        }
        match outcome {
            Ok(_) => Decision::Refuted(witness),
            Err(fault)
                if fault.kind == FaultKind::Assertion
                    && fault.message.ends_with(FALSE_IN_A_REGION) =>
            {
                let remark = Some("an assertion inside the atomic region is false".into());
                Decision::Refuted(Witness { part: fault.span, remark, ..witness })
            }
            Err(fault) => Decision::Error(*fault, witness),
        }
    }
}
