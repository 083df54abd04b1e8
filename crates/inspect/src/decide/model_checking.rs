//! Temporal formulas and the spec's assumptions are left to the model checker.

use interleave_eval::{Fault, Optimisations};
use interleave_model::{Behaviour, Model, Named};
use interleave_search::{Ending, Finding, Outcome, Search, Settings};
use interleave_syntax::Span;

use crate::{Decision, Witness};

const MAX_TEMPORAL_STATES: u64 = 2_000_000;

/// Makes a model that checks one property of one specification, and nothing else.
pub(crate) fn model_for_property(model: Model, specification: Named, property: Named) -> Model {
    // A view, a symmetry or a constraint would hide states of which the property speaks too.
    let Model { exprs, defs, locals, variables, names, .. } = model;
    Model {
        exprs,
        defs,
        locals,
        variables,
        names,
        behaviour: Behaviour::Specification(specification),
        properties: vec![property],
        ..Model::default()
    }
}

/// Returns nothing if the budget runs out. Fails where a pass would not cover every behaviour.
fn search(model: &Model, budget: u64) -> Result<Option<Outcome>, Fault> {
    let (evaluator, plan) = interleave_eval::compile(model, Optimisations::default(), 0)?;
    let omitted = plan.omitted.clone();
    let settings = Settings {
        max_states: MAX_TEMPORAL_STATES,
        max_depth: u32::MAX,
        max_bytes: 1 << 30,
        threads: 1,
        checks_deadlock: false,
        walks: None,
        seed: 0,
    };
    let mut search = Search::new(evaluator, plan, settings);
    loop {
        match search.run(budget) {
            None if search.counts().is_checking_liveness => {}
            Some(Outcome { ending: Ending::Complete, .. }) if omitted.is_some() => {
                let name = omitted.unwrap_or_default();
                return Err(Fault::new(format!(
                    "its specification's subscript does not list `{name}`, which may then change freely"
                )));
            }
            outcome => return Ok(outcome),
        }
    }
}

pub(super) fn model_check(model: &Model, budget: u64) -> Decision {
    let outcome = match search(model, budget) {
        Ok(Some(outcome)) => outcome,
        Ok(None) => return Decision::out_of_budget(),
        Err(Fault { message, .. }) => return Decision::Unknown(message),
    };
    let witness =
        Witness { trace: Some(outcome.trace), is_reachable: Some(true), ..Witness::default() };
    match outcome.ending {
        Ending::Complete if outcome.counts.distinct == 0 => Decision::Vacuous,
        Ending::Complete => Decision::Holds,
        Ending::Found(Finding::Fault(fault)) => Decision::Error(fault, witness),
        Ending::Found(_) => Decision::Refuted(witness),
        Ending::Bounded(_) | Ending::Unconfirmed(_) => Decision::out_of_budget(),
    }
}

/// Finds an assumption that is false for the constants. One that cannot be evaluated is passed over.
pub(crate) fn false_assumption(model: &Model, budget: u64) -> Option<Span> {
    if model.assumptions.is_empty() {
        return None;
    }
    let Model { exprs, defs, locals, variables, names, assumptions, .. } = model.clone();
    let mut alone = Model { exprs, defs, locals, variables, names, ..Model::default() };
    assumptions.into_iter().find_map(|assumption| {
        alone.assumptions = vec![assumption];
        match search(&alone, budget).ok()??.ending {
            Ending::Found(Finding::Assumption(check)) => Some(check.span),
            _ => None,
        }
    })
}

/// Tells whether every assumption can be evaluated, and is true for the constants.
pub fn assumptions_are_true(model: &Model, budget: u64) -> bool {
    let Model { exprs, defs, locals, variables, names, assumptions, .. } = model.clone();
    let alone = Model { exprs, defs, locals, variables, names, assumptions, ..Model::default() };
    matches!(search(&alone, budget), Ok(Some(Outcome { ending: Ending::Complete, .. })))
}
