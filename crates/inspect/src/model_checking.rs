//! What is left to a search of its own: temporal formulas, and the spec's assumptions.

use interleave_eval::{Fault, Tuning};
use interleave_model::{Behaviour, ExprId, Model, Named};
use interleave_search::{Ending, Finding, Outcome, Search, Settings};
use interleave_syntax::Span;

use crate::obligation::{Method, out_of_work};
use crate::{Decision, Witness};

const MAX_TEMPORAL_STATES: u64 = 2_000_000;

/// Of this one property, on this specification.
pub(crate) fn model_checking(
    mut model: Model,
    name: &str,
    span: Span,
    spec: ExprId,
    property: ExprId,
) -> Method {
    let named = |expr| Named { name: name.into(), expr, span };
    (model.behaviour, model.properties) =
        (Behaviour::Specification(named(spec)), vec![named(property)]);
    (model.invariants, model.possible, model.postconditions, model.assumptions) =
        Default::default();
    (model.symmetry, model.alias, model.proof_steps, model.outline) = Default::default();
    // These hide states, of which the property speaks too.
    (model.view, model.constraints, model.action_constraints) = Default::default();
    Method::ModelCheck(Box::new(model))
}

/// Nothing if the budget runs out. Fails where finding no error would not cover every behaviour.
fn search(model: &Model, budget: u64) -> Result<Option<Outcome>, Fault> {
    let (evaluator, plan) = interleave_eval::compile(model, Tuning::default(), 0)?;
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

pub(crate) fn model_check(model: &Model, budget: u64) -> Decision {
    let outcome = match search(model, budget) {
        Ok(Some(outcome)) => outcome,
        Ok(None) => return out_of_work(),
        Err(Fault { message, .. }) => return Decision::Unknown(message),
    };
    let witness =
        Witness { trace: Some(outcome.trace), is_reachable: Some(true), ..Witness::default() };
    match outcome.ending {
        Ending::Complete if outcome.counts.distinct == 0 => Decision::Vacuous,
        Ending::Complete => Decision::Holds,
        Ending::Found(Finding::Fault(fault)) => Decision::Error(fault, witness),
        Ending::Found(_) => Decision::Refuted(witness),
        Ending::Bounded(_) | Ending::Unconfirmed(_) => out_of_work(),
    }
}

/// An assumption that is false for the constants. One that cannot be evaluated is passed over.
pub(crate) fn false_assumption(model: &Model, budget: u64) -> Option<Span> {
    model.assumptions.first()?;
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
