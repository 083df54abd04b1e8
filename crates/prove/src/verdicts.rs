//! The outcome of an obligation, and how a step's depends on those of its proof.

use interleave_model::{FactKind, Model};
use interleave_obligations::{Justification, Obligation, Topic};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Open,
    Proved,
    Unproved(Unproved),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unproved {
    pub reason: String,
    /// The part of the goal that the solver did not prove, in TLA+.
    pub goal: Option<String>,
    pub cause: Option<String>,
}

impl Outcome {
    pub(crate) fn unproved(reason: impl Into<String>) -> Outcome {
        Outcome::Unproved(Unproved { reason: reason.into(), ..Unproved::default() })
    }
}

pub(crate) fn has_steps(obligation: &Obligation) -> bool {
    obligation
        .derivation
        .as_ref()
        .is_some_and(|it| matches!(it.justification, Justification::Steps))
}

fn depth(obligation: &Obligation) -> usize {
    if let Topic::Proof { depth } = obligation.topic { depth } else { 0 }
}

/// Settles each step that is proved by further steps. It is proved if all those are, and if every
/// theorem of this module that they cite is. A theorem also rests on each top-level `USE` before it.
pub(crate) fn propagate(model: &Model, obligations: &[Obligation], outcomes: &mut [Outcome]) {
    let mut theorems = vec![Outcome::Open; model.proofs.facts.len()];
    let mut uses = Outcome::Proved;
    for (index, obligation) in obligations.iter().enumerate() {
        if has_steps(obligation) {
            let steps =
                obligations[index + 1..].iter().take_while(|it| depth(it) > depth(obligation));
            let steps = steps.zip(&outcomes[index + 1..]).filter(|(step, _)| !has_steps(step));
            outcomes[index] = outcome_of_steps(model, steps, &theorems);
        }
        let Some(derivation) = obligation.derivation.as_ref().filter(|_| depth(obligation) == 0)
        else {
            continue;
        };
        match derivation.theorem {
            Some(theorem) => {
                if outcomes[index] == Outcome::Proved {
                    outcomes[index] = uses.clone();
                }
                theorems[theorem] = outcomes[index].clone();
            }
            None if uses != Outcome::Proved => {}
            None => {
                uses = match outcome_of_steps(
                    model,
                    [(obligation, &outcomes[index])].into_iter(),
                    &theorems,
                ) {
                    Outcome::Unproved(_) => {
                        Outcome::unproved("it rests on a `USE` that is not proved")
                    }
                    other => other,
                };
            }
        }
    }
}

fn outcome_of_steps<'a>(
    model: &Model,
    steps: impl Iterator<Item = (&'a Obligation, &'a Outcome)>,
    theorems: &[Outcome],
) -> Outcome {
    let mut result = Outcome::Proved;
    let mut unproved_theorem = None;
    for (step, outcome) in steps {
        match outcome {
            Outcome::Unproved(_) => {
                return Outcome::unproved(format!("its step {} is not proved", step.name));
            }
            Outcome::Open => result = Outcome::Open,
            Outcome::Proved => {}
        }
        let Some(Justification::Leaf(leaf)) = step.derivation.as_ref().map(|it| &it.justification)
        else {
            continue;
        };
        for &fact in
            leaf.facts.iter().filter(|&&it| model.proofs.facts[it].kind == FactKind::Theorem)
        {
            match theorems[fact] {
                Outcome::Unproved(_) => unproved_theorem = unproved_theorem.or(Some(fact)),
                Outcome::Open => result = Outcome::Open,
                Outcome::Proved => {}
            }
        }
    }
    match unproved_theorem {
        Some(fact) => Outcome::unproved(format!(
            "it rests on `{}`, which is not proved",
            model.proofs.facts[fact].name
        )),
        None => result,
    }
}

/// Lists the theorems that are proved, as numbers among the model's facts.
pub(crate) fn proved_theorems(obligations: &[Obligation], outcomes: &[Outcome]) -> Vec<usize> {
    let proved = obligations
        .iter()
        .zip(outcomes)
        .filter(|(it, outcome)| depth(it) == 0 && **outcome == Outcome::Proved);
    proved.filter_map(|(obligation, _)| obligation.derivation.as_ref()?.theorem).collect()
}
