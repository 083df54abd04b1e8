//! Replaying a counterexample against the spec, without the caches, and putting it into words.

use std::mem::discriminant;

use interleave_eval::{Evaluator, SlotSet, Value};

use crate::examiner::{Checked, Examiner};
use crate::liveness::holds_on_lasso;
use crate::{Finding, Trace, TraceState};

/// How many of the steps that a stopping behaviour passes over are named.
const NAMED_STEPS: usize = 12;

/// A finding and the behaviour that is claimed to show it.
pub(crate) struct Counterexample {
    pub finding: Finding,
    pub states: Vec<Vec<Value>>,
    pub lasso: Option<Loop>,
}

/// How a behaviour goes on for ever.
pub(crate) struct Loop {
    pub start: usize,
    /// For each state, the letter of the step that leaves it.
    pub letters: Vec<Vec<u64>>,
    /// The index of the property in the plan.
    pub property: usize,
}

/// A state as the replay reached it.
struct Visit {
    state: Vec<Value>,
    action: String,
    label: Option<u32>,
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
        (Err(found), claimed) => visits.len() == example.states.len() && is_same_finding(&found, claimed),
    };
    let unreached = example.states[visits.len()..].iter();
    visits.extend(unreached.map(|state| Visit { state: state.clone(), action: "?".into(), label: None }));
    let loop_start = example.lasso.as_ref().map(|lasso| lasso.start);
    let mut trace = Trace {
        states: describe(&mut examiner.evaluator, &visits, loop_start),
        loop_start,
        ..Trace::default()
    };
    if let Some(last) = visits.last() {
        _ = examiner.expand(&last.state, visits.len() as u32);
        if let Finding::Deadlock = example.finding {
            trace.blocked = examiner.evaluator.blocked();
        } else if loop_start == Some(visits.len() - 1) {
            trace.passed_over = changing_steps(examiner);
        }
    }
    let facts = examiner.evaluator.facts();
    (facts.is_muted, facts.witnesses) = (false, witnesses);
    (trace, is_confirmed)
}

fn is_same_finding(a: &Finding, b: &Finding) -> bool {
    match (a, b) {
        (Finding::Invariant(a, _), Finding::Invariant(b, _)) | (Finding::Step(a, _), Finding::Step(b, _)) => {
            a.predicate == b.predicate
        }
        (Finding::Fault(a), Finding::Fault(b)) => a.kind == b.kind,
        _ => discriminant(a) == discriminant(b),
    }
}

fn key_of(evaluator: &mut Evaluator, state: &[Value]) -> Checked<Vec<Value>> {
    let mut key = Vec::new();
    evaluator.load(state);
    evaluator.key(&mut key)?;
    Ok(key)
}

/// Follows the states. A safety violation comes back as the error, when the last state is checked.
fn walk(examiner: &mut Examiner, example: &Counterexample, visits: &mut Vec<Visit>) -> Checked<bool> {
    let Some(first) = example.states.first() else { return Ok(true) };
    while examiner.next_initial()? {
        if examiner.evaluator.successor() == first {
            visits.push(Visit { state: first.clone(), action: "Init".into(), label: Some(0) });
            break;
        }
    }
    examiner.evaluator.restart_initial();
    if visits.is_empty() {
        return Ok(false);
    }
    if let Some(lasso) = &example.lasso {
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
        visits.push(visit(examiner, index));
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

fn visit(examiner: &mut Examiner, index: usize) -> Visit {
    let action = examiner.evaluator.step_text(&examiner.steps, index);
    Visit {
        state: examiner.evaluator.successor().to_vec(),
        action,
        label: Some(examiner.steps.all[index].label),
    }
}

/// Under a VIEW the states reached may differ from the stored ones, so steps are matched by their keys.
fn walk_lasso(
    examiner: &mut Examiner,
    states: &[Vec<Value>],
    lasso: &Loop,
    visits: &mut Vec<Visit>,
) -> Checked<bool> {
    for (at, letter) in lasso.letters.iter().enumerate() {
        let next = if at + 1 == states.len() { lasso.start } else { at + 1 };
        let (wanted, source) = (key_of(&mut examiner.evaluator, &states[next])?, visits[at].state.clone());
        let stays = key_of(&mut examiner.evaluator, &source)? == wanted;
        let mut letters = Vec::new();
        examiner.expand(&source, at as u32 + 1)?;
        examiner.spell(&mut letters)?;
        let mut spelt = letters.chunks_exact(letter.len());
        let mut arrival = None;
        if spelt.next() == Some(letter) && stays {
            arrival = Some(Visit { state: source, action: "Stuttering".into(), label: None });
        }
        for index in spelt.enumerate().filter(|(_, spelt)| spelt == letter).map(|(index, _)| index) {
            let mut key = Vec::new();
            examiner.take(index);
            if arrival.is_none() && examiner.admits(SlotSet::ALL)? {
                examiner.evaluator.key(&mut key)?;
                arrival = (key == wanted).then(|| visit(examiner, index));
            }
        }
        let Some(arrival) = arrival else { return Ok(false) };
        visits.extend((next > at).then_some(arrival));
    }
    let holds = |formula| holds_on_lasso(formula, &lasso.letters, lasso.start);
    Ok(examiner.plan.fairness.iter().all(holds) && !holds(&examiner.plan.temporal[lasso.property].formula))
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

fn describe(evaluator: &mut Evaluator, visits: &[Visit], loop_start: Option<usize>) -> Vec<TraceState> {
    let (names, mut before) = (evaluator.action_names(), Vec::new());
    let mut states = Vec::new();
    for (at, visit) in visits.iter().enumerate() {
        // An ALIAS may speak of the next state too.
        let next = visits.get(at + 1).or(loop_start.map(|start| &visits[start])).unwrap_or(visit);
        evaluator.load(&visit.state);
        evaluator.step_to(&(0..).zip(next.state.iter().copied()).collect::<Vec<_>>());
        evaluator.facts().level = at as u32 + 1;
        let variables = evaluator.variables();
        let counters =
            variables.iter().find(|(name, _)| name == "pc").map(|&(_, pc)| counters(evaluator, pc));
        let fields = evaluator.alias().unwrap_or(variables);
        let changes = fields.iter().zip(&before).filter(|((name, _), (old_name, _))| name == old_name);
        states.push(TraceState {
            action: visit.action.clone(),
            span: visit.label.map(|label| names[label as usize].span),
            fields: fields.iter().map(|(name, value)| (name.clone(), evaluator.show(*value))).collect(),
            changes: changes
                .flat_map(|((name, new), (_, old))| evaluator.changes(name, *old, *new))
                .collect(),
            counters: counters.unwrap_or_default(),
        });
        before = fields;
    }
    states
}

fn counters(evaluator: &Evaluator, pc: Value) -> Vec<(String, String)> {
    let named = evaluator
        .pairs(pc)
        .map(|pairs| pairs.into_iter().map(|(id, label)| (evaluator.show(id), label)).collect());
    let all: Vec<(String, Value)> = named.unwrap_or(vec![(String::new(), pc)]);
    all.into_iter().filter_map(|(id, label)| Some((id, evaluator.text(label)?.to_owned()))).collect()
}
