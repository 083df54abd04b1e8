//! Finding the definitions that look like invariants, but that the configuration leaves unchecked.

use std::collections::BTreeSet;

use interleave_model::{Builtin, DefId, ExprId, ExprKind, Level, Model, Named};

/// Returns the state predicates that no checked formula, action or other predicate refers to.
/// `behaviour` holds the formulas that the configuration names as the specification.
pub(super) fn unchecked_predicates<'a>(model: &'a Model, behaviour: &[&Named]) -> Vec<&'a Named> {
    let configured = (model.invariants.iter())
        .chain(&model.properties)
        .chain(&model.constraints)
        .chain(&model.action_constraints)
        .chain(&model.possible)
        .chain(&model.alias)
        .chain(&model.view)
        .chain(behaviour.iter().copied());
    let mut roots: Vec<ExprId> = configured.map(|named| named.expr).collect();
    let mut predicates = Vec::new();
    for named in &model.visible {
        let ExprKind::Call(def, _) = model[named.expr].kind else { continue };
        let body = model[def].body;
        match (&model[body].kind, model[body].level) {
            // The first conjunct of a specification is an initial predicate, not an invariant.
            (ExprKind::And(conjuncts), Level::Temporal) => roots.push(conjuncts[0]),
            (_, Level::Temporal) => {}
            // What an action refers to is a guard, and what a predicate refers to is a part of it.
            _ => roots.push(body),
        }
        if model[body].level == Level::State && is_boolean(model, body) {
            predicates.push((named, def));
        }
    }
    let used = reachable_definitions(model, roots);
    predicates.into_iter().filter(|(_, def)| !used.contains(def)).map(|(named, _)| named).collect()
}

/// TLA+ has no types, so this goes by the outermost operator.
fn is_boolean(model: &Model, expr: ExprId) -> bool {
    use Builtin::*;
    match model[expr].kind {
        ExprKind::Builtin(op, _) => matches!(
            op,
            Eq | NotEq | Equiv | In | NotIn | SubsetEq | Less | LessEq | Greater | GreaterEq
        ),
        ExprKind::Let(_, body) => is_boolean(model, body),
        ExprKind::And(_)
        | ExprKind::Or(_)
        | ExprKind::Not(_)
        | ExprKind::Implies(..)
        | ExprKind::Forall(..)
        | ExprKind::Exists(..) => true,
        _ => false,
    }
}

fn reachable_definitions(model: &Model, mut pending: Vec<ExprId>) -> BTreeSet<DefId> {
    let mut reached = BTreeSet::new();
    let mut is_seen = vec![false; model.exprs.len()];
    while let Some(expr) = pending.pop() {
        if is_seen[expr.0 as usize] {
            continue;
        }
        is_seen[expr.0 as usize] = true;
        if let ExprKind::Call(def, _) = model[expr].kind {
            reached.insert(def);
            pending.push(model[def].body);
        }
        pending.extend(model[expr].kind.children());
    }
    reached
}
