//! The checks on each state and step, whether a search, a random walk or a replay has reached it.
//!
//! The evaluator holds two states. `expand` loads a *source* and finds its steps, and `take_step`
//! loads the *successor* of one of them. An initial state is loaded as both.

mod labelling;

use std::sync::Arc;

use interleave_eval::{AtomId, Check, Evaluator, Plan, SlotSet, Transitions, Value};
use interleave_syntax::Span;

use self::labelling::Labelling;
use crate::liveness::LivenessProblem;
use crate::{Counts, Finding};

pub(crate) type CheckResult<T> = Result<T, Box<Finding>>;

/// A search that continues a path has the path's last state as its only initial state.
#[derive(Clone)]
struct StartState {
    state: Vec<Value>,
    is_given: bool,
}

#[derive(Clone)]
pub(crate) struct StateChecker {
    pub evaluator: Evaluator,
    pub plan: Arc<Plan>,
    pub liveness: Arc<LivenessProblem>,
    /// These are the steps from the source.
    pub steps: Transitions,
    /// A property depends on this partial atom in the state being replayed, so it must have a
    /// value.
    pub needed_atom: Option<AtomId>,
    start: Option<StartState>,
    /// This is the source's depth, or zero while the successor is an initial state.
    depth: u32,
    /// This is the label of the step to the successor.
    label: u32,
    labelling: Labelling,
}

/// Fails with the first of the checks that is false.
#[inline(always)]
fn check_all(
    evaluator: &mut Evaluator,
    checks: &[Check],
    changed: SlotSet,
    finding: fn(Check, Span) -> Finding,
) -> CheckResult<()> {
    for check in checks {
        if let Some(false_conjunct) = evaluator.false_conjunct(check.predicate, changed)? {
            return Err(Box::new(finding(check.clone(), false_conjunct)));
        }
    }
    Ok(())
}

impl StateChecker {
    pub(crate) fn new(mut evaluator: Evaluator, plan: Plan) -> StateChecker {
        evaluator.facts().witnesses =
            plan.possible.iter().map(|(check, _)| (check.name.clone(), 0)).collect();
        StateChecker {
            evaluator,
            liveness: Arc::new(LivenessProblem::of(&plan)),
            labelling: Labelling::new(&plan),
            plan: Arc::new(plan),
            steps: Transitions::default(),
            needed_atom: None,
            start: None,
            depth: 0,
            label: 0,
        }
    }

    /// Makes this the only initial state. `None` brings the spec's own initial states back.
    pub(crate) fn set_start(&mut self, state: Option<Vec<Value>>) {
        self.start = state.map(|state| StartState { state, is_given: false });
    }

    pub(crate) fn check_assumptions(&mut self) -> CheckResult<()> {
        let finding = |check, _| Finding::Assumption(check);
        check_all(&mut self.evaluator, &self.plan.assumptions, SlotSet::ALL, finding)
    }

    /// Also checks `_POSSIBLE` if the search was complete: only then is a missing witness an error.
    pub(crate) fn check_postconditions(&mut self, is_complete: bool) -> CheckResult<()> {
        let witnesses = &self.evaluator.facts().witnesses;
        for ((check, _), &(_, count)) in self.plan.possible.iter().zip(witnesses) {
            if is_complete && count == 0 {
                return Err(Box::new(Finding::Impossible(check.clone())));
            }
        }
        let finding = |check, _| Finding::Postcondition(check);
        check_all(&mut self.evaluator, &self.plan.postconditions, SlotSet::ALL, finding)
    }

    /// Loads the next initial state as the successor, or returns false if there is no more.
    pub(crate) fn next_initial(&mut self) -> CheckResult<bool> {
        self.depth = 0;
        self.label = 0;
        self.evaluator.facts().level = 0;
        self.evaluator.facts().path.clear();
        if let Some(StartState { state, is_given }) = &mut self.start {
            self.evaluator.load(state);
            return Ok(!std::mem::replace(is_given, true));
        }
        Ok(self.evaluator.next_initial()?)
    }

    /// Sets the source's depth, for a step that was loaded without `expand`.
    pub(crate) fn set_depth(&mut self, depth: u32) {
        self.depth = depth;
    }

    /// Gives the states up to the source to a spec that uses `Trace`.
    pub(crate) fn set_path(&mut self, path: &[Vec<Value>]) {
        if self.plan.uses_trace {
            self.evaluator.facts().path = path.to_vec();
        }
    }

    /// Loads `state` as the source and finds its steps. After a failure, `steps` holds those that
    /// were found before it.
    #[inline]
    pub(crate) fn expand(&mut self, state: &[Value], depth: u32) -> CheckResult<()> {
        self.depth = depth;
        self.evaluator.facts().level = depth;
        self.evaluator.facts().action = None;
        self.evaluator.load(state);
        if self.plan.is_impure {
            self.evaluator.reseed();
        }
        Ok(self.evaluator.transitions(&mut self.steps)?)
    }

    /// Loads the step's successor, and returns the slots that it changes.
    #[inline(always)]
    pub(crate) fn take_step(&mut self, index: usize) -> SlotSet {
        let step = &self.steps.all[index];
        self.label = step.label;
        self.evaluator.step_to(self.steps.writes(step))
    }

    /// Makes `TLCGet("level")`, `TLCGet("action")` and `Trace` speak of the successor.
    #[inline(always)]
    fn focus_on_successor(&mut self) {
        if self.plan.is_impure {
            let successor = self.plan.uses_trace.then(|| self.evaluator.successor().to_vec());
            let facts = self.evaluator.facts();
            facts.level = self.depth + 1;
            facts.action = Some(self.label);
            facts.path.truncate(self.depth as usize);
            facts.path.extend(successor);
        }
    }

    /// Makes them speak of the source again.
    #[inline(always)]
    fn focus_on_source(&mut self) {
        if self.plan.is_impure {
            let facts = self.evaluator.facts();
            facts.level = self.depth;
            facts.action = None;
            facts.path.truncate(self.depth as usize);
        }
    }

    /// Tests the loaded step against the constraints. If it passes, it also counts as a witness for
    /// the `_POSSIBLE` predicates that it satisfies.
    #[inline]
    pub(crate) fn is_within_constraints(&mut self, changed: SlotSet) -> CheckResult<bool> {
        self.focus_on_successor();
        for check in &self.plan.constraints {
            if self.evaluator.false_conjunct(check.predicate, changed)?.is_some() {
                return Ok(false);
            }
        }
        self.focus_on_source();
        let is_initial = self.depth == 0;
        for check in &self.plan.action_constraints {
            if !is_initial && !self.evaluator.holds(check.predicate)? {
                return Ok(false);
            }
        }
        for (index, &(ref check, is_about_steps)) in self.plan.possible.iter().enumerate() {
            if !(is_initial && is_about_steps) && self.evaluator.holds(check.predicate)? {
                self.evaluator.facts().witnesses[index].1 += 1;
            }
        }
        Ok(true)
    }

    /// Checks the invariants, and in an initial state what the properties demand of it.
    #[inline]
    pub(crate) fn check_successor(&mut self, changed: SlotSet) -> CheckResult<()> {
        self.focus_on_successor();
        check_all(&mut self.evaluator, &self.plan.invariants, changed, Finding::Invariant)?;
        if self.depth == 0 {
            check_all(&mut self.evaluator, &self.plan.initial_checks, changed, Finding::Initial)?;
        }
        self.focus_on_source();
        Ok(())
    }

    /// Checks the properties of the form `[][A]_v`.
    #[inline]
    pub(crate) fn check_step(&mut self) -> CheckResult<()> {
        check_all(&mut self.evaluator, &self.plan.step_checks, SlotSet::ALL, Finding::Step)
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
                facts.diameter = facts.diameter.max(self.depth + 1);
            }
        }
    }

    /// Tells the spec that the source has left the queue.
    #[inline]
    pub(crate) fn count_dequeued(&mut self) {
        if self.plan.is_impure {
            let facts = self.evaluator.facts();
            facts.queued = facts.queued.saturating_sub(1);
        }
    }

    /// Sets the statistics that the spec can read with `TLCGet`.
    pub(crate) fn set_statistics(&mut self, counts: Counts) {
        let facts = self.evaluator.facts();
        facts.distinct = counts.distinct;
        facts.generated = counts.generated;
        facts.queued = counts.queued;
        facts.diameter = counts.depth;
        facts.walks = counts.walks;
    }
}
