//! Replaying a counterexample against the spec, without the caches.

use std::mem::discriminant;

use interleave_eval::{Evaluator, Plan, SlotSet, Value};

use crate::examiner::{Checked, Examiner};
use crate::liveness::Violation;
use crate::visit::{Visit, describe};
use crate::{Finding, Trace};

/// How many of the steps that a stopping behaviour passes over are named.
const NAMED_STEPS: usize = 12;

/// A finding and the behaviour that is claimed to show it.
pub(crate) struct Counterexample {
    pub finding: Finding,
    pub states: Vec<Vec<Value>>,
    /// This is present if the finding is about a temporal property.
    pub violation: Option<Violation>,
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
}

/// Turns a path to a state where a property needs an undefined atom into a path to that error.
pub(crate) fn undefined_atom_example(
    examiner: &mut Examiner,
    example: Counterexample,
    atom: usize,
) -> Counterexample {
    let Some(last) = example.states.last() else { return example };
    examiner.needed_atom = Some(atom);
    let expansion = examiner.expand(last, example.states.len() as u32);
    match expansion.and_then(|()| examiner.spell(&mut Vec::new())) {
        Err(finding) => Counterexample::safety(*finding, example.states),
        // Only a random atom has a value now. The replay will not confirm the example.
        Ok(()) => Counterexample::safety(example.finding, example.states),
    }
}

/// Returns the trace, and whether the replay confirmed it.
pub(crate) fn replay(examiner: &mut Examiner, example: &Counterexample) -> (Trace, bool) {
    examiner.evaluator.forget();
    examiner.evaluator.restart_initial();
    let witnesses = examiner.evaluator.facts().witnesses.clone();
    examiner.evaluator.facts().is_muted = true;
    let mut visits = Vec::new();
    let is_confirmed = match (walk(examiner, example, &mut visits), &example.finding) {
        (Ok(is_confirmed), _) => is_confirmed,
        (Err(found), claimed) => {
            visits.len() == example.states.len() && is_same_finding(&found, claimed)
        }
    };
    for state in &example.states[visits.len()..] {
        examiner.evaluator.load(state);
        visits.push(Visit::named(&mut examiner.evaluator, "?"));
    }
    let loop_start = example.violation.as_ref().and_then(|violation| violation.loop_start);
    let trace = trace_of(examiner, &visits, loop_start, &example.finding);
    let facts = examiner.evaluator.facts();
    (facts.is_muted, facts.witnesses) = (false, witnesses);
    (trace, is_confirmed)
}

pub(crate) fn trace_of(
    examiner: &mut Examiner,
    visits: &[Visit],
    loop_start: Option<usize>,
    finding: &Finding,
) -> Trace {
    let mut trace = Trace {
        states: describe(&mut examiner.evaluator, visits, loop_start),
        loop_start,
        ..Trace::default()
    };
    if let Some(last) = visits.last() {
        _ = examiner.expand(&last.state, visits.len() as u32);
        if let Finding::Deadlock = finding {
            trace.blocked = examiner.evaluator.blocked();
        } else if loop_start == Some(visits.len() - 1) {
            trace.passed_over = changing_steps(examiner);
        }
    }
    trace
}

fn is_same_finding(a: &Finding, b: &Finding) -> bool {
    match (a, b) {
        (Finding::Invariant(a, _), Finding::Invariant(b, _))
        | (Finding::Step(a, _), Finding::Step(b, _)) => a.predicate == b.predicate,
        (Finding::Fault(a), Finding::Fault(b)) => a.kind == b.kind,
        _ => discriminant(a) == discriminant(b),
    }
}

pub(crate) fn key_of(evaluator: &mut Evaluator, state: &[Value]) -> Checked<Vec<Value>> {
    let mut key = Vec::new();
    evaluator.load(state);
    evaluator.key(&mut key)?;
    Ok(key)
}

/// Follows the states. A safety violation comes back as the error, when the last state is checked.
fn walk(
    examiner: &mut Examiner,
    example: &Counterexample,
    visits: &mut Vec<Visit>,
) -> Checked<bool> {
    let Some(first) = example.states.first() else { return Ok(true) };
    while examiner.next_initial()? {
        if examiner.evaluator.successor() == first {
            visits.push(Visit::initial(&mut examiner.evaluator));
            break;
        }
    }
    examiner.evaluator.restart_initial();
    if visits.is_empty() {
        return Ok(false);
    }
    if let Some(lasso) = &example.violation {
        return walk_lasso(examiner, &example.states, lasso, visits);
    }
    for (level, state) in (1..).zip(&example.states[1..]) {
        examiner.set_path(&example.states[..level]);
        let expansion = examiner.expand(&example.states[level - 1], level as u32);
        let is_last = level + 1 == example.states.len();
        let mut candidates = 0..examiner.steps.all.len();
        let Some(index) = candidates.find(|&index| {
            examiner.take(index);
            examiner.evaluator.successor() == state
                && (is_last || examiner.admits(SlotSet::ALL).unwrap_or(false))
        }) else {
            return expansion.map(|()| false);
        };
        visits.push(Visit::by_step(examiner, index));
    }
    if examiner.admits(SlotSet::ALL)? {
        examiner.evaluator.key(&mut Vec::new())?;
    }
    examiner.check_successor(SlotSet::ALL)?;
    if visits.len() > 1 {
        examiner.check_step()?;
    }
    examiner.set_path(&example.states);
    examiner.expand(&example.states[visits.len() - 1], visits.len() as u32)?;
    examiner.spell(&mut Vec::new())?;
    Ok(matches!(example.finding, Finding::Deadlock) && examiner.steps.all.is_empty())
}

/// Under a VIEW the states reached may differ from the stored ones, so steps are matched by their keys.
fn walk_lasso(
    examiner: &mut Examiner,
    states: &[Vec<Value>],
    lasso: &Violation,
    visits: &mut Vec<Visit>,
) -> Checked<bool> {
    for (at, letter) in lasso.letters.iter().enumerate() {
        let next = if at + 1 == states.len() { lasso.loop_start.unwrap_or(at) } else { at + 1 };
        let (wanted, source) =
            (key_of(&mut examiner.evaluator, &states[next])?, visits[at].state.clone());
        let stays = key_of(&mut examiner.evaluator, &source)? == wanted;
        let mut letters = Vec::new();
        examiner.expand(&source, at as u32 + 1)?;
        examiner.spell(&mut letters)?;
        let mut spelt = letters.chunks_exact(letter.len());
        let mut arrival = None;
        if spelt.next() == Some(letter) && stays {
            arrival = Some(visits[at].stuttering());
        }
        for index in spelt.enumerate().filter(|(_, spelt)| spelt == letter).map(|(index, _)| index)
        {
            let mut key = Vec::new();
            examiner.take(index);
            if arrival.is_none() && examiner.admits(SlotSet::ALL)? {
                examiner.evaluator.key(&mut key)?;
                arrival = (key == wanted).then(|| Visit::by_step(examiner, index));
            }
        }
        let Some(arrival) = arrival else { return Ok(false) };
        visits.extend((next > at).then_some(arrival));
    }
    Ok(examiner.liveness.is_violation(lasso.property, &lasso.letters, lasso.loop_start))
}

fn changing_steps(examiner: &mut Examiner) -> Vec<String> {
    let mut names = Vec::new();
    for index in 0..examiner.steps.all.len() {
        examiner.take(index);
        if !examiner.evaluator.is_stuttering() && names.len() < NAMED_STEPS {
            let name = examiner.evaluator.step_text(&examiner.steps, index);
            names.extend((!names.contains(&name)).then_some(name));
        }
    }
    names
}
