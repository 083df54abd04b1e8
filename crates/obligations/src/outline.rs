//! The premises of the Owicki-Gries and rely-guarantee rules, as sequents. The `outline` crate has
//! written each as a formula `\A members : premises => conclusion`.

use interleave_model::{Claim, ExprId, ExprKind, Level, Model, Rule};

use crate::{CorrectnessArgument, Declaration, Goal, Hypothesis, Obligation, Role, Sequent, Topic};

pub(crate) fn obligations(model: &Model, argument: &CorrectnessArgument) -> Vec<Obligation> {
    let claims = model.outline.iter().flat_map(|outline| &outline.claims);
    let is_wanted = |claim: &&Claim<ExprId>| {
        if claim.rule == Rule::Alone { argument.alone } else { argument.outline }
    };
    let obligation = |claim: &Claim<ExprId>| {
        let topic = Topic::Outline(claim.rule.clone());
        Obligation {
            cause: claim.cause,
            explained: Some(claim.formula),
            assertion_invariant: claim.assertion_invariant,
            ..Obligation::stating(claim.name.clone(), topic, claim.span, sequent(model, claim))
        }
    };
    claims.filter(is_wanted).map(obligation).collect()
}

fn sequent(model: &Model, claim: &Claim<ExprId>) -> Result<Sequent, String> {
    let mut declarations = Vec::new();
    let mut formula = claim.formula;
    while let ExprKind::Forall(members, body) = &model[formula].kind {
        declarations.push(Declaration::Names(members.clone()));
        formula = *body;
    }
    let ExprKind::Implies(premises, conclusion) = model[formula].kind else {
        return Err("it does not have the form of a rule".into());
    };
    let hypothesis = |premise: ExprId| {
        let role = match model[premise].level {
            _ if claim.is_relation => Role::Relation,
            Level::Action => Role::Action,
            _ => Role::Assertion,
        };
        Hypothesis::new(premise, role)
    };
    let hypotheses = match claim.rule {
        Rule::Alone => vec![Hypothesis::new(premises, Role::Assumption)],
        _ => model[premises].kind.children().into_iter().map(hypothesis).collect(),
    };
    Ok(Sequent { declarations, ..Sequent::new(hypotheses, Goal::Formula(conclusion)) })
}
