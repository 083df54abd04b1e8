//! The states of a path, outside the store.

use interleave_eval::{Evaluator, Value};

use crate::checker::{CheckResult, StateChecker};

/// A state, and the step that led to it.
#[derive(Clone, Debug)]
pub struct PathState {
    pub state: Vec<Value>,
    pub id: String,
    /// This is the action's name with its arguments.
    pub action: String,
    pub(super) label: Option<u32>,
}

impl PathState {
    /// Takes the loaded successor, which was reached in a way that has no label.
    pub fn named(evaluator: &mut Evaluator, action: &str) -> PathState {
        PathState {
            state: evaluator.successor().to_vec(),
            id: evaluator.describer().state_id(),
            action: action.into(),
            label: None,
        }
    }

    pub(super) fn initial(evaluator: &mut Evaluator) -> PathState {
        PathState { label: Some(0), ..PathState::named(evaluator, "Init") }
    }

    pub(super) fn after_stuttering(&self) -> PathState {
        PathState { action: "Stuttering".into(), label: None, ..self.clone() }
    }

    /// Takes one of the steps from the source.
    pub(super) fn after_step(checker: &mut StateChecker, index: usize) -> PathState {
        checker.take_step(index);
        let action = checker.evaluator.describer().step_text(&checker.steps, index);
        let label = Some(checker.steps.all[index].label);
        PathState { label, ..PathState::named(&mut checker.evaluator, &action) }
    }
}

/// Returns what identifies the loaded successor under the VIEW and SYMMETRY.
pub(super) fn successor_key(evaluator: &mut Evaluator) -> CheckResult<Vec<Value>> {
    let mut key = Vec::new();
    evaluator.key(&mut key)?;
    Ok(key)
}

/// Loads the state, and returns its key.
pub(super) fn key_of(evaluator: &mut Evaluator, state: &[Value]) -> CheckResult<Vec<Value>> {
    evaluator.load(state);
    successor_key(evaluator)
}
