//! Going through a model by hand, one state at a time, with no store of states.

use std::ops::ControlFlow;

use interleave_eval::{Blocked, Evaluator, Fault, Plan, SlotSet};

use super::{PathState, describe_path};
use crate::checker::{CheckResult, StateChecker};
use crate::{Finding, TraceState};

pub struct Stepper {
    pub(super) checker: StateChecker,
    pub(super) checks_deadlock: bool,
    /// The path that was followed last is kept, because the next usually shares most of it.
    last_path: Vec<PathState>,
}

pub struct Successor {
    pub state: PathState,
    pub is_within_constraints: bool,
}

/// The states that can follow a path.
#[derive(Default)]
pub struct Successors {
    pub listed: Vec<Successor>,
    /// Whether the limit left some out.
    pub has_more: bool,
    /// This error kept the steps of some action from being found.
    pub fault: Option<Fault>,
}

impl Stepper {
    pub fn new(mut evaluator: Evaluator, plan: Plan, checks_deadlock: bool) -> Stepper {
        evaluator.facts().is_muted = true;
        evaluator.facts().checks_deadlock = checks_deadlock;
        let checker = StateChecker::new(evaluator, plan);
        Stepper { checker, checks_deadlock, last_path: Vec::new() }
    }

    pub(crate) fn into_parts(mut self) -> (Evaluator, Plan) {
        self.checker.evaluator.facts().is_muted = false;
        (self.checker.evaluator, Plan::clone(&self.checker.plan))
    }

    pub fn evaluator(&mut self) -> &mut Evaluator {
        &mut self.checker.evaluator
    }

    /// An initial state counts as a step from itself to itself.
    pub fn load_last_step(&mut self, path: &[PathState]) -> &mut Evaluator {
        if let Some(last) = path.last() {
            let before = &path[path.len().saturating_sub(2)];
            self.checker.evaluator.load_step(&before.state, &last.state);
            self.checker.set_depth(path.len() as u32 - 1);
            self.set_path(path);
        }
        self.evaluator()
    }

    /// Makes `TLCGet("level")` and `Trace` speak of this path.
    fn set_path(&mut self, path: &[PathState]) {
        self.checker.evaluator.facts().level = path.len() as u32;
        if self.checker.plan.uses_trace {
            let states: Vec<_> = path.iter().map(|entry| entry.state.clone()).collect();
            self.checker.set_path(&states);
        }
    }

    /// Finds the steps from the path's last state, if it has one.
    pub(super) fn expand(&mut self, path: &[PathState]) -> CheckResult<()> {
        self.set_path(path);
        let Some(last) = path.last() else { return Ok(()) };
        self.checker.expand(&last.state, path.len() as u32)
    }

    /// Loads each state that can follow the path as the successor, and calls `visit` with the index
    /// of its step. An initial state has no step.
    fn for_each_successor(
        &mut self,
        path: &[PathState],
        mut visit: impl FnMut(&mut StateChecker, Option<usize>) -> ControlFlow<()>,
    ) -> CheckResult<()> {
        if path.is_empty() {
            while self.checker.next_initial()? {
                if visit(&mut self.checker, None).is_break() {
                    break;
                }
            }
            self.checker.evaluator.restart_initial();
            return Ok(());
        }
        let expansion = self.expand(path);
        for index in 0..self.checker.steps.all.len() {
            self.checker.take_step(index);
            if visit(&mut self.checker, Some(index)).is_break() {
                break;
            }
        }
        expansion
    }

    /// Finds the behaviour whose states' ids start with these strings. Fails with the index of the
    /// first id that no step leads to.
    pub fn follow(&mut self, ids: &[String]) -> Result<Vec<PathState>, usize> {
        let mut path = std::mem::take(&mut self.last_path);
        let shared = path.iter().zip(ids).take_while(|(known, id)| known.id.starts_with(*id));
        path.truncate(shared.count());
        while let Some(id) = ids.get(path.len()) {
            let next = self.successor_with_id(&path, id).ok_or(path.len())?;
            path.push(next);
        }
        self.last_path.clone_from(&path);
        Ok(path)
    }

    fn successor_with_id(&mut self, path: &[PathState], id: &str) -> Option<PathState> {
        let mut found = None;
        // A failure in a later action does not make the steps before it less real.
        _ = self.for_each_successor(path, |checker, step| {
            if !checker.evaluator.describer().state_id().starts_with(id) {
                return ControlFlow::Continue(());
            }
            found = Some(loaded_successor(checker, step));
            ControlFlow::Break(())
        });
        let same_state = path.last().filter(|last| last.id.starts_with(id));
        found.or_else(|| same_state.map(PathState::after_stuttering))
    }

    pub fn successors(&mut self, path: &[PathState], limit: usize) -> Successors {
        let mut successors = Successors::default();
        let result = self.for_each_successor(path, |checker, step| {
            if successors.listed.len() == limit {
                successors.has_more = true;
                return ControlFlow::Break(());
            }
            let state = loaded_successor(checker, step);
            let is_within_constraints =
                checker.is_within_constraints(SlotSet::ALL).unwrap_or(false);
            successors.listed.push(Successor { state, is_within_constraints });
            ControlFlow::Continue(())
        });
        if let Err(Finding::Fault(fault)) = result.map_err(|finding| *finding) {
            successors.fault = Some(fault);
        }
        successors
    }

    /// Returns the actions that are disabled in the path's last state.
    pub fn blocked(&mut self, path: &[PathState]) -> Vec<Blocked> {
        _ = self.expand(path);
        if path.is_empty() { Vec::new() } else { self.evaluator().describer().blocked() }
    }

    /// Names the invariants and properties that the path's last state or step violates.
    pub fn violated(&mut self, path: &[PathState]) -> Vec<String> {
        let plan = self.checker.plan.clone();
        let evaluator = self.load_last_step(path);
        let properties = if path.len() == 1 { &plan.initial_checks } else { &plan.step_checks };
        let mut names = Vec::new();
        for check in plan.invariants.iter().chain(properties) {
            if matches!(evaluator.holds(check.predicate), Ok(false)) {
                names.push(check.name.clone());
            }
        }
        names.dedup();
        names
    }

    pub fn describe(&mut self, path: &[PathState]) -> Vec<TraceState> {
        describe_path(self.evaluator(), path, None)
    }
}

fn loaded_successor(checker: &mut StateChecker, step: Option<usize>) -> PathState {
    match step {
        Some(index) => PathState::after_step(checker, index),
        None => PathState::initial(&mut checker.evaluator),
    }
}
