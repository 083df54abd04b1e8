//! Replaying a counterexample against the spec, with the evaluator's caches off.
//!
//! The store keeps only states, so the replay also recovers the action of each step. If it cannot
//! reproduce the finding, a bug or an unsound VIEW has been caught before it became a verdict.

use std::mem::discriminant;

use interleave_eval::{Plan, SlotSet, Value};

use super::describe::trace_of;
use super::path::{PathState, key_of, successor_key};
use crate::checker::{CheckResult, StateChecker};
use crate::liveness::Violation;
use crate::{Finding, Trace};

/// A finding, and the behaviour that is claimed to show it.
pub(crate) struct Counterexample {
    pub finding: Finding,
    pub states: Vec<Vec<Value>>,
    /// This is present if the finding is about a temporal property.
    violation: Option<Violation>,
}

impl Counterexample {
    pub(crate) fn safety(finding: Finding, states: Vec<Vec<Value>>) -> Counterexample {
        Counterexample { finding, states, violation: None }
    }

    pub(crate) fn temporal(
        plan: &Plan,
        violation: Violation,
        states: Vec<Vec<Value>>,
    ) -> Counterexample {
        let finding = Finding::temporal(&plan.temporal[violation.property]);
        Counterexample { finding, states, violation: Some(violation) }
    }

    /// A path to a state where a property needs an undefined atom becomes a path to the error that
    /// evaluating the atom raises. Any other counterexample stays as it is.
    pub(crate) fn with_undefined_atom_raised(self, checker: &mut StateChecker) -> Counterexample {
        let atom = self.violation.as_ref().and_then(|violation| violation.undefined_atom);
        let (Some(atom), Some(last)) = (atom, self.states.last()) else { return self };
        checker.needed_atom = Some(atom);
        let expansion = checker.expand(last, self.states.len() as u32);
        match expansion.and_then(|()| checker.append_letters(&mut Vec::new())) {
            Err(finding) => Counterexample::safety(*finding, self.states),
            // Only a random atom has a value now. The replay will not confirm the example.
            Ok(()) => Counterexample::safety(self.finding, self.states),
        }
    }
}

/// Returns the trace, and whether the replay confirmed it.
pub(crate) fn replay(checker: &mut StateChecker, example: &Counterexample) -> (Trace, bool) {
    checker.evaluator.disable_caches();
    checker.evaluator.restart_initial();
    // The replay must neither print a second time nor count further witnesses.
    let witnesses = checker.evaluator.facts().witnesses.clone();
    checker.evaluator.facts().is_muted = true;

    let mut path = Vec::new();
    let is_confirmed = match follow(checker, example, &mut path) {
        Ok(is_confirmed) => is_confirmed,
        Err(found) => {
            path.len() == example.states.len() && is_same_finding(&found, &example.finding)
        }
    };
    for state in &example.states[path.len()..] {
        checker.evaluator.load(state);
        path.push(PathState::named(&mut checker.evaluator, "?"));
    }
    let loop_start = example.violation.as_ref().and_then(|violation| violation.loop_start);
    let trace = trace_of(checker, &path, loop_start, &example.finding);

    checker.evaluator.facts().is_muted = false;
    checker.evaluator.facts().witnesses = witnesses;
    (trace, is_confirmed)
}

fn is_same_finding(a: &Finding, b: &Finding) -> bool {
    match (a, b) {
        (Finding::Invariant(a, _), Finding::Invariant(b, _))
        | (Finding::Step(a, _), Finding::Step(b, _)) => a.predicate == b.predicate,
        (Finding::Fault(a), Finding::Fault(b)) => a.kind == b.kind,
        _ => discriminant(a) == discriminant(b),
    }
}

/// Appends the states to `path` as far as the spec allows them. A deadlock or a temporal violation
/// is confirmed by `Ok(true)`. Any other finding comes back as the error, as it did in the search.
fn follow(
    checker: &mut StateChecker,
    example: &Counterexample,
    path: &mut Vec<PathState>,
) -> CheckResult<bool> {
    let Some(first) = example.states.first() else { return Ok(true) };
    while path.is_empty() && checker.next_initial()? {
        if checker.evaluator.successor() == first {
            path.push(PathState::initial(&mut checker.evaluator));
        }
    }
    checker.evaluator.restart_initial();
    if path.is_empty() {
        return Ok(false);
    }
    match &example.violation {
        Some(violation) => follow_temporal(checker, &example.states, violation, path),
        None => follow_safety(checker, example, path),
    }
}

fn follow_safety(
    checker: &mut StateChecker,
    example: &Counterexample,
    path: &mut Vec<PathState>,
) -> CheckResult<bool> {
    let states = &example.states;
    for depth in 1..states.len() {
        checker.set_path(&states[..depth]);
        let expansion = checker.expand(&states[depth - 1], depth as u32);
        // Only the last state may lie outside the constraints.
        let is_last = depth + 1 == states.len();
        let step = (0..checker.steps.all.len()).find(|&index| {
            checker.take_step(index);
            checker.evaluator.successor() == states[depth]
                && (is_last || checker.is_within_constraints(SlotSet::ALL).unwrap_or(false))
        });
        let Some(step) = step else { return expansion.map(|()| false) };
        path.push(PathState::after_step(checker, step));
    }
    // The finding may have come from anything that the search evaluates in the last state.
    if checker.is_within_constraints(SlotSet::ALL)? {
        successor_key(&mut checker.evaluator)?;
    }
    checker.check_successor(SlotSet::ALL)?;
    if states.len() > 1 {
        checker.check_step()?;
    }
    checker.set_path(states);
    checker.expand(&states[states.len() - 1], states.len() as u32)?;
    checker.append_letters(&mut Vec::new())?;
    Ok(matches!(example.finding, Finding::Deadlock) && checker.steps.all.is_empty())
}

fn follow_temporal(
    checker: &mut StateChecker,
    states: &[Vec<Value>],
    violation: &Violation,
    path: &mut Vec<PathState>,
) -> CheckResult<bool> {
    for (at, letter) in violation.letters.iter().enumerate() {
        let is_last = at + 1 == states.len();
        let next = if is_last { violation.loop_start.unwrap_or(at) } else { at + 1 };
        let Some(reached) = find_step(checker, path, letter, &states[next])? else {
            return Ok(false);
        };
        if !is_last {
            path.push(reached);
        }
    }
    Ok(checker.liveness.is_violation(violation.property, &violation.letters, violation.loop_start))
}

/// Finds a step from the path's last state with this letter and this target. Under a VIEW the state
/// reached may differ from the stored one, so targets are compared by their keys.
fn find_step(
    checker: &mut StateChecker,
    path: &[PathState],
    letter: &[u64],
    target: &[Value],
) -> CheckResult<Option<PathState>> {
    let source = &path[path.len() - 1];
    let target_key = key_of(&mut checker.evaluator, target)?;
    let source_key = key_of(&mut checker.evaluator, &source.state)?;
    let mut letters = Vec::new();
    checker.expand(&source.state, path.len() as u32)?;
    checker.append_letters(&mut letters)?;
    let (stuttering_letter, step_letters) = letters.split_at(letter.len());
    if stuttering_letter == letter && source_key == target_key {
        return Ok(Some(source.after_stuttering()));
    }
    for (index, step_letter) in step_letters.chunks_exact(letter.len()).enumerate() {
        if step_letter != letter {
            continue;
        }
        checker.take_step(index);
        if checker.is_within_constraints(SlotSet::ALL)?
            && successor_key(&mut checker.evaluator)? == target_key
        {
            return Ok(Some(PathState::after_step(checker, index)));
        }
    }
    Ok(None)
}
