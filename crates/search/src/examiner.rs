//! What is asked of every state and step, whether a search, a random walk or a replay has reached it.

use std::sync::Arc;

use interleave_eval::{Atom, Check, Evaluator, Plan, SlotSet, Step, Steps, Value};
use interleave_syntax::Span;

use crate::liveness::{LivenessProblem, has_atom, set_atom};
use crate::{Counts, Finding};

pub(crate) type Checked<T> = Result<T, Box<Finding>>;

#[derive(Clone)]
pub(crate) struct Examiner {
    pub evaluator: Evaluator,
    pub plan: Arc<Plan>,
    pub liveness: Arc<LivenessProblem>,
    /// The steps from the source.
    pub steps: Steps,
    /// A state that stands in for the initial ones, and whether it has been given.
    pub start: Option<(Vec<Value>, bool)>,
    /// A property depends on this partial atom in the state being replayed, so it must have a value.
    pub needed_atom: Option<usize>,
    /// The depth of the source. It is zero while the successor is an initial state.
    level: u32,
    /// That of the step to the successor.
    label: u32,
    /// The atoms that hold in some step from the source.
    in_some_step: Vec<u64>,
    /// By action: the `Taken` atoms that it can make true.
    takers: Vec<Vec<usize>>,
}

#[inline(always)]
fn first_false(
    evaluator: &mut Evaluator,
    checks: &[Check],
    changed: SlotSet,
    finding: fn(Check, Span) -> Finding,
) -> Checked<()> {
    for check in checks {
        if let Some(part) = evaluator.refute(check.predicate, changed)? {
            return Err(Box::new(finding(check.clone(), part)));
        }
    }
    Ok(())
}

impl Examiner {
    pub(crate) fn new(mut evaluator: Evaluator, plan: Plan) -> Examiner {
        evaluator.facts().witnesses =
            plan.possible.iter().map(|(check, _)| (check.name.clone(), 0)).collect();
        let mut takers: Vec<Vec<usize>> = Vec::new();
        for (atom, kind) in plan.atoms.iter().enumerate() {
            let Atom::Taken { actions, .. } = kind else { continue };
            for &action in actions {
                takers.resize(takers.len().max(action as usize + 1), Vec::new());
                takers[action as usize].push(atom);
            }
        }
        let in_some_step = vec![0; plan.atoms.len() / 64 + 1];
        Examiner {
            evaluator,
            liveness: Arc::new(LivenessProblem::of(&plan)),
            plan: Arc::new(plan),
            steps: Steps::default(),
            start: None,
            needed_atom: None,
            level: 0,
            label: 0,
            in_some_step,
            takers,
        }
    }

    pub(crate) fn letter_words(&self) -> usize {
        self.in_some_step.len()
    }

    pub(crate) fn check_assumptions(&mut self) -> Checked<()> {
        first_false(&mut self.evaluator, &self.plan.assumptions, SlotSet::ALL, |check, _| {
            Finding::Assumption(check)
        })
    }

    /// Only a complete search shows that something is impossible.
    pub(crate) fn check_afterwards(&mut self, is_complete: bool) -> Checked<()> {
        let mut counts = self.plan.possible.iter().zip(&self.evaluator.facts().witnesses);
        if let Some(((check, _), _)) = counts.find(|(_, (_, count))| *count == 0 && is_complete) {
            return Err(Box::new(Finding::Impossible(check.clone())));
        }
        first_false(&mut self.evaluator, &self.plan.postconditions, SlotSet::ALL, |check, _| {
            Finding::Postcondition(check)
        })
    }

    /// Loads the next initial state as the successor.
    pub(crate) fn next_initial(&mut self) -> Checked<bool> {
        self.level = 0;
        self.label = 0;
        self.evaluator.facts().level = 0;
        self.evaluator.facts().path.clear();
        if let Some((state, is_given)) = &mut self.start {
            self.evaluator.load(state);
            return Ok(!std::mem::replace(is_given, true));
        }
        Ok(self.evaluator.next_initial()?)
    }

    pub(crate) fn set_level(&mut self, level: u32) {
        self.level = level;
    }

    /// Gives the states up to the source to a spec that uses `Trace`.
    pub(crate) fn set_path(&mut self, path: &[Vec<Value>]) {
        if self.plan.uses_trace {
            self.evaluator.facts().path = path.to_vec();
        }
    }

    /// Loads `state` as the source and finds its steps. On failure, `steps` holds those found before it.
    #[inline]
    pub(crate) fn expand(&mut self, state: &[Value], level: u32) -> Checked<()> {
        self.level = level;
        (self.evaluator.facts().level, self.evaluator.facts().action) = (level, None);
        self.evaluator.load(state);
        if self.plan.is_impure {
            self.evaluator.reseed();
        }
        Ok(self.evaluator.steps(&mut self.steps)?)
    }

    /// Loads the step's successor, and returns the slots that it changes.
    #[inline(always)]
    pub(crate) fn take(&mut self, index: usize) -> SlotSet {
        let step = &self.steps.all[index];
        self.label = step.label;
        self.evaluator.step_to(self.steps.writes(step))
    }

    /// Makes the successor, or else the source again, the state that `TLCGet("level")` and `Trace` speak of.
    #[inline(always)]
    fn look_ahead(&mut self, is_ahead: bool) {
        if self.plan.is_impure {
            let successor =
                (is_ahead && self.plan.uses_trace).then(|| self.evaluator.successor().to_vec());
            let facts = self.evaluator.facts();
            (facts.level, facts.action) =
                (self.level + u32::from(is_ahead), is_ahead.then_some(self.label));
            facts.path.truncate(self.level as usize);
            facts.path.extend(successor);
        }
    }

    /// Whether the successor is within the constraints. Counts it as a witness if so.
    #[inline]
    pub(crate) fn admits(&mut self, changed: SlotSet) -> Checked<bool> {
        self.look_ahead(true);
        for check in &self.plan.constraints {
            if self.evaluator.refute(check.predicate, changed)?.is_some() {
                return Ok(false);
            }
        }
        self.look_ahead(false);
        for check in self.plan.action_constraints.iter().filter(|_| self.level > 0) {
            if !self.evaluator.holds(check.predicate)? {
                return Ok(false);
            }
        }
        for (index, (check, is_step)) in self.plan.possible.iter().enumerate() {
            if (self.level > 0 || !is_step) && self.evaluator.holds(check.predicate)? {
                self.evaluator.facts().witnesses[index].1 += 1;
            }
        }
        Ok(true)
    }

    #[inline]
    pub(crate) fn check_successor(&mut self, changed: SlotSet) -> Checked<()> {
        self.look_ahead(true);
        first_false(&mut self.evaluator, &self.plan.invariants, changed, Finding::Invariant)?;
        if self.level == 0 {
            first_false(&mut self.evaluator, &self.plan.initial_checks, changed, Finding::Initial)?;
        }
        self.look_ahead(false);
        Ok(())
    }

    #[inline]
    pub(crate) fn check_step(&mut self) -> Checked<()> {
        first_false(&mut self.evaluator, &self.plan.step_checks, SlotSet::ALL, Finding::Step)
    }

    /// Appends the letter of standing still in the source, then that of each step.
    pub(crate) fn spell(&mut self, letters: &mut Vec<u64>) -> Checked<()> {
        let (words, first) = (self.letter_words(), letters.len());
        letters.resize(first + words * (1 + self.steps.all.len()), 0);
        self.in_some_step.fill(0);
        let has_step_atoms = self.plan.atoms.iter().any(|atom| matches!(atom, Atom::Step(_)));
        let steps = std::iter::once(None).chain(self.steps.all.iter().map(Some));
        for (step, letter) in steps.zip(letters[first..].chunks_exact_mut(words)) {
            self.evaluator.step_to(step.map_or(&[], |step: &Step| self.steps.writes(step)));
            for (atom, kind) in self.plan.atoms.iter().enumerate().filter(|_| has_step_atoms) {
                if let Atom::Step(predicate) = *kind
                    && self.evaluator.holds(predicate)?
                {
                    set_atom(letter, atom);
                }
            }
            let takers = step.and_then(|step| self.takers.get(step.action as usize));
            for &atom in takers.filter(|_| !self.evaluator.is_stuttering()).into_iter().flatten() {
                let Atom::Taken { changes, .. } = self.plan.atoms[atom] else { continue };
                if changes.map_or(Ok(true), |changes| self.evaluator.holds(changes))? {
                    set_atom(letter, atom);
                }
            }
            self.in_some_step.iter_mut().zip(letter).for_each(|(any, word)| *any |= *word);
        }
        for (atom, kind) in self.plan.atoms.iter().enumerate() {
            let holds = match *kind {
                Atom::State(predicate) => self.evaluator.holds(predicate)?,
                Atom::Partial(predicate) => match self.evaluator.holds(predicate) {
                    Err(fault) if fault.is_undefined_value() && self.needed_atom != Some(atom) => {
                        letters[first..]
                            .chunks_exact_mut(words)
                            .for_each(|letter| set_atom(letter, atom + 1));
                        false
                    }
                    truth => truth?,
                },
                Atom::Possible(taken) => has_atom(&self.in_some_step, taken),
                Atom::Undefined | Atom::Step(_) | Atom::Taken { .. } => false,
            };
            if holds {
                letters[first..].chunks_exact_mut(words).for_each(|letter| set_atom(letter, atom));
            }
        }
        Ok(())
    }

    /// Tells the spec of a generated state before it is checked, as TLC's counters would.
    #[inline]
    pub(crate) fn count_generated(&mut self, is_new: bool) {
        if self.plan.is_impure {
            let facts = self.evaluator.facts();
            facts.generated += 1;
            if is_new {
                facts.distinct += 1;
                facts.queued += 1;
                facts.diameter = facts.diameter.max(self.level + 1);
            }
        }
    }

    /// Tells the spec how far the run is.
    pub(crate) fn publish(&mut self, counts: Counts) {
        let facts = self.evaluator.facts();
        (facts.distinct, facts.generated, facts.queued) =
            (counts.distinct, counts.generated, counts.queued);
        (facts.diameter, facts.walks) = (counts.depth, counts.walks);
    }
}
