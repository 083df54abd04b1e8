//! Writes out as formulas the goals that abbreviate one.

mod variant;

use interleave_model::{Builtin, ExprId, ExprKind};
use interleave_obligations::{CaseRule, Goal};

use super::{Scope, Translated, Translator};
use crate::term::{Term, Terms};

impl Translator<'_> {
    pub(crate) fn goal(&mut self, goal: Goal, scope: &Scope) -> Translated {
        match goal {
            Goal::Formula(formula) => self.term(formula, scope),
            Goal::Invariant(_) => Err("it speaks of the reachable states".into()),
            Goal::Natural(quantity) => {
                let quantity = self.term(quantity, scope)?;
                Ok(self.is_natural(quantity))
            }
            Goal::Decreases(quantity) => {
                let quantity = self.term(quantity, scope)?;
                self.decreases(quantity)
            }
            Goal::ZeroWhenStuck { quantity, next } => {
                let quantity = self.term(quantity, scope)?;
                let next = self.term(next, scope)?;
                self.is_zero_when_stuck(quantity, next)
            }
            Goal::Case { next, case, rule } => {
                let mut rule =
                    |this: &mut Self, _, scope: &Scope| this.case_rule(case, rule, scope);
                self.wherever_reached(next, &[case], scope, &mut rule)
            }
            Goal::Assertions { action } => self.assertions_hold(action, scope),
        }
    }

    fn case_rule(&mut self, case: ExprId, rule: CaseRule, scope: &Scope) -> Translated {
        let ExprKind::Case { arms, .. } = &self.model[case].kind else {
            return Err("this is not a CASE".into());
        };
        let guards: Vec<_> = arms.iter().map(|arm| arm.0).collect();
        let guards = self.all(&guards, scope)?;
        let terms = &mut *self.terms;
        Ok(match rule {
            CaseRule::Complete | CaseRule::NotTaken(None) => terms.or(&guards),
            CaseRule::NotTaken(Some(arm)) => {
                let arm = usize::from(arm);
                let earlier = terms.or(&guards[..arm]);
                terms.implies(guards[arm], earlier)
            }
            CaseRule::Disjoint => at_most_one(terms, &guards),
        })
    }

    fn assertions_hold(&mut self, action: ExprId, scope: &Scope) -> Translated {
        let is_assert =
            |&expr: &ExprId| matches!(self.model[expr].kind, ExprKind::Builtin(Builtin::Assert, _));
        let asserts: Vec<_> =
            (0..self.model.exprs.len() as u32).map(ExprId).filter(is_assert).collect();
        self.wherever_reached(action, &asserts, scope, &mut |this, assert, scope| {
            this.term(this.model[assert].kind.children()[0], scope)
        })
    }
}

fn at_most_one(terms: &mut Terms, guards: &[Term]) -> Term {
    let mut exclusions = Vec::new();
    for (index, &guard) in guards.iter().enumerate() {
        let earlier = terms.or(&guards[..index]);
        let both = terms.and(&[guard, earlier]);
        exclusions.push(terms.not(both));
    }
    terms.and(&exclusions)
}
