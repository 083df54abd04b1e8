//! Decides when temporal logic's rule of necessitation applies.
//!
//! From a proof of `F` one may conclude `[]F` only if every assumption `A` of that proof is
//! *persistent*: `A => []A` is valid. The test here is by form, and errs towards "no".

use interleave_model::{ExprId, ExprKind, Level, Model};

use crate::unfold::Closure;

const MAX_VISITS: usize = 10_000;

pub(super) fn is_persistent(model: &Model, formula: ExprId) -> bool {
    // Each formula comes with whether it stands under an even number of negations.
    let mut pending = vec![(Closure::new(formula), true)];
    for _ in 0..MAX_VISITS {
        let Some((closure, is_positive)) = pending.pop() else { return true };
        if closure.level(model) == Level::Constant {
            continue;
        }
        let form = closure.unfolded(model);
        let mut visit = |part: ExprId, is_positive| pending.push((form.part(part), is_positive));
        match &model[form.expr].kind {
            ExprKind::Always(_) | ExprKind::LeadsTo(..) if is_positive => {}
            ExprKind::Eventually(_) if !is_positive => {}
            // A fairness condition speaks of infinity only, so its truth never changes.
            ExprKind::Fair { .. } => {}
            // `<>F` is persistent if `F` is, and `~[]F` is `<>~F`.
            ExprKind::Always(inner) | ExprKind::Eventually(inner) => visit(*inner, is_positive),
            ExprKind::Not(inner) => visit(*inner, !is_positive),
            ExprKind::And(items) | ExprKind::Or(items) => {
                for &item in items {
                    visit(item, is_positive);
                }
            }
            ExprKind::Implies(premise, conclusion) => {
                visit(*premise, !is_positive);
                visit(*conclusion, is_positive);
            }
            ExprKind::Forall(bounds, body) | ExprKind::Exists(bounds, body) => {
                let mut sets = bounds.iter().filter_map(|bound| bound.set);
                if sets.any(|set| form.part(set).level(model) > Level::Constant) {
                    return false;
                }
                visit(*body, is_positive);
            }
            _ => return false,
        }
    }
    false
}
