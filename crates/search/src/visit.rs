//! States as a replay reaches them, and putting them into words.

use interleave_eval::{Evaluator, Value};

use crate::TraceState;
use crate::examiner::Examiner;

/// A state, and the step that led to it.
#[derive(Clone, Debug)]
pub struct Visit {
    pub state: Vec<Value>,
    pub id: String,
    pub action: String,
    label: Option<u32>,
}

impl Visit {
    /// The loaded successor, reached in a way that has no label.
    pub fn named(evaluator: &mut Evaluator, action: &str) -> Visit {
        Visit {
            state: evaluator.successor().to_vec(),
            id: evaluator.identity(),
            action: action.into(),
            label: None,
        }
    }

    pub(crate) fn initial(evaluator: &mut Evaluator) -> Visit {
        Visit { label: Some(0), ..Visit::named(evaluator, "Init") }
    }

    pub(crate) fn stuttering(&self) -> Visit {
        Visit { action: "Stuttering".into(), label: None, ..self.clone() }
    }

    /// Takes one of the steps from the source.
    pub(crate) fn by_step(examiner: &mut Examiner, index: usize) -> Visit {
        examiner.take(index);
        let action = examiner.evaluator.step_text(&examiner.steps, index);
        Visit {
            label: Some(examiner.steps.all[index].label),
            ..Visit::named(&mut examiner.evaluator, &action)
        }
    }
}

pub fn describe(
    evaluator: &mut Evaluator,
    visits: &[Visit],
    loop_start: Option<usize>,
) -> Vec<TraceState> {
    let (names, mut before) = (evaluator.action_names(), Vec::new());
    let mut states = Vec::new();
    for (at, visit) in visits.iter().enumerate() {
        // An ALIAS may speak of the next state too.
        let next = visits.get(at + 1).or(loop_start.map(|start| &visits[start])).unwrap_or(visit);
        evaluator.load_step(&visit.state, &next.state);
        (evaluator.facts().level, evaluator.facts().action) = (at as u32 + 1, visit.label);
        let variables = evaluator.variables();
        let counters =
            variables.iter().find(|(name, _)| name == "pc").map(|&(_, pc)| counters(evaluator, pc));
        let (fields, alias_fault) = match evaluator.alias() {
            Ok(fields) => (fields.unwrap_or(variables), None),
            Err(fault) => (variables, Some(fault)),
        };
        let changes =
            fields.iter().zip(&before).filter(|((name, _), (old_name, _))| name == old_name);
        states.push(TraceState {
            id: visit.id.clone(),
            action: visit.action.clone(),
            span: visit.label.map(|label| names[label as usize].span),
            fields: fields
                .iter()
                .map(|(name, value)| (name.clone(), evaluator.show(*value)))
                .collect(),
            changes: changes
                .flat_map(|((name, new), (_, old))| evaluator.changes(name, *old, *new))
                .collect(),
            counters: counters.unwrap_or_default(),
            alias_fault,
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
    all.into_iter()
        .filter_map(|(id, label)| Some((id, evaluator.text(label)?.to_owned())))
        .collect()
}
