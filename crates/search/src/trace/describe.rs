//! Turning a path's values into text, so that a trace outlives its evaluator.

use interleave_eval::{Evaluator, Value};

use super::PathState;
use crate::checker::StateChecker;
use crate::{Finding, Trace, TraceState};

const MAX_UNTAKEN_STEPS: usize = 12;

pub fn describe_path(
    evaluator: &mut Evaluator,
    path: &[PathState],
    loop_start: Option<usize>,
) -> Vec<TraceState> {
    let action_names = evaluator.action_names();
    let mut previous_fields: Vec<(String, Value)> = Vec::new();
    let mut states = Vec::new();
    for (at, current) in path.iter().enumerate() {
        // An ALIAS may speak of the next state too.
        let next = path.get(at + 1).or(loop_start.map(|start| &path[start])).unwrap_or(current);
        evaluator.load_step(&current.state, &next.state);
        evaluator.facts().level = at as u32 + 1;
        evaluator.facts().action = current.label;
        let variables = evaluator.describer().variables();
        let program_counters = match variables.iter().find(|(name, _)| name == "pc") {
            Some(&(_, pc)) => program_counters(evaluator, pc),
            None => Vec::new(),
        };
        let (fields, alias_fault) = match evaluator.describer().alias() {
            Ok(fields) => (fields.unwrap_or(variables), None),
            Err(fault) => (variables, Some(fault)),
        };
        let shown =
            fields.iter().map(|(name, value)| (name.clone(), evaluator.values().show(*value)));
        let shown = shown.collect();
        let mut changes = Vec::new();
        for ((name, new), (old_name, old)) in fields.iter().zip(&previous_fields) {
            if name == old_name {
                changes.extend(evaluator.values().changes(name, *old, *new));
            }
        }
        states.push(TraceState {
            id: current.id.clone(),
            action: current.action.clone(),
            span: current.label.map(|label| action_names[label as usize].span),
            fields: shown,
            changes,
            program_counters,
            alias_fault,
        });
        previous_fields = fields;
    }
    states
}

fn program_counters(evaluator: &Evaluator, pc: Value) -> Vec<(String, String)> {
    let by_process: Vec<(String, Value)> = match evaluator.values().pairs(pc) {
        Some(pairs) => {
            pairs.into_iter().map(|(id, label)| (evaluator.values().show(id), label)).collect()
        }
        None => vec![(String::new(), pc)],
    };
    let with_text = |(id, label)| Some((id, evaluator.values().text(label)?.to_owned()));
    by_process.into_iter().filter_map(with_text).collect()
}

/// Describes the path, and adds what explains its end: the false guards of a deadlock, or the steps
/// that a behaviour which stutters for ever could have taken.
pub(super) fn trace_of(
    checker: &mut StateChecker,
    path: &[PathState],
    loop_start: Option<usize>,
    finding: &Finding,
) -> Trace {
    let states = describe_path(&mut checker.evaluator, path, loop_start);
    let mut trace = Trace { states, loop_start, ..Trace::default() };
    if let Some(last) = path.last() {
        // A failure leaves the steps before it, which are enough for an explanation.
        _ = checker.expand(&last.state, path.len() as u32);
        if let Finding::Deadlock = finding {
            trace.blocked = checker.evaluator.describer().blocked();
        } else if loop_start == Some(path.len() - 1) {
            trace.untaken_steps = non_stuttering_steps(checker);
        }
    }
    trace
}

fn non_stuttering_steps(checker: &mut StateChecker) -> Vec<String> {
    let mut names = Vec::new();
    for index in 0..checker.steps.all.len() {
        checker.take_step(index);
        if !checker.evaluator.is_stuttering() && names.len() < MAX_UNTAKEN_STEPS {
            let name = checker.evaluator.describer().step_text(&checker.steps, index);
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    names
}
