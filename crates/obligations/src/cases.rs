//! Parnas's conditions on a function table: the conditions of each `CASE` that a step can come to
//! are disjoint and complete, and an arm that is `FALSE` is never taken.

use interleave_model::{ExprId, ExprKind, Level, Model};

use crate::unfold::{Closure, written_parts};
use crate::{CaseRule, CorrectnessArgument, Goal, Obligation, Sequent, Topic};

pub(crate) fn obligations(
    model: &Model,
    argument: &CorrectnessArgument,
    next: ExprId,
) -> Vec<Obligation> {
    let cases = cases_in(model, next);
    let mut all = Vec::new();
    for &case in &cases {
        let ExprKind::Case { arms, other } = &model[case].kind else { continue };
        let name = case_name(model, case, &cases);
        let mut add = |claim: &str, span, hypotheses, rule| {
            let sequent = Sequent::new(hypotheses, Goal::Case { next, case, rule });
            all.push(Obligation::new(format!("{name}: {claim}"), Topic::Table, span, sequent));
        };
        add("the conditions are disjoint", model[case].span, Vec::new(), CaseRule::Disjoint);
        if other.is_none() {
            add("the conditions are complete", model[case].span, Vec::new(), CaseRule::Complete);
        }
        // In a formula that only tests something, FALSE is an ordinary value.
        if model[case].level < Level::Action {
            continue;
        }
        for (index, &(condition, result)) in (0..u16::MAX).zip(arms) {
            if is_false(model, result) {
                let claim = format!("arm {} cannot occur", index + 1);
                let rule = CaseRule::NotTaken(Some(index));
                add(&claim, model[condition].span, argument.invariant_hypotheses(), rule);
            }
        }
        if let Some(result) = other.filter(|&result| is_false(model, result)) {
            let rule = CaseRule::NotTaken(None);
            add("OTHER cannot occur", model[result].span, argument.invariant_hypotheses(), rule);
        }
    }
    all
}

fn is_false(model: &Model, formula: ExprId) -> bool {
    matches!(model[Closure::new(formula).unfolded(model).expr].kind, ExprKind::Bool(false))
}

/// Lists the user's `CASE`s that an action can come to, in the order in which they are written.
fn cases_in(model: &Model, action: ExprId) -> Vec<ExprId> {
    let is_case = |&expr: &ExprId| matches!(model[expr].kind, ExprKind::Case { .. });
    let mut cases: Vec<_> = written_parts(model, action).into_iter().filter(is_case).collect();
    cases.sort_by_key(|&case| (model[case].span, case));
    cases
}

/// Names a `CASE` by the definition that holds it, and by its number if that holds several.
fn case_name(model: &Model, case: ExprId, all: &[ExprId]) -> String {
    let holder = |case: ExprId| {
        let span = model[case].span;
        model.defs.iter().position(|def| {
            let body = model[def.body].span;
            !def.in_let && body.file == span.file && body.to(span) == body
        })
    };
    let own = holder(case);
    let name = own.map_or("Next", |def| &model.defs[def].name);
    let siblings: Vec<_> = all.iter().filter(|&&other| holder(other) == own).collect();
    match siblings.iter().position(|&&other| other == case) {
        Some(index) if siblings.len() > 1 => format!("CASE {} of {name}", index + 1),
        _ => format!("CASE of {name}"),
    }
}
