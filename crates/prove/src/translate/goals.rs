//! Writes out as formulas the goals that abbreviate one.

use interleave_model::{Builtin, ExprId, ExprKind};
use interleave_obligations::{CaseRule, Goal};

use super::{Scope, Translated, Translator};
use crate::term::{Op, Term};

impl Translator<'_> {
    pub(crate) fn goal(&mut self, goal: Goal, scope: &Scope) -> Translated {
        match goal {
            Goal::Formula(formula) => self.term(formula, scope),
            Goal::Invariant(_) => Err("it speaks of the reachable states".into()),
            Goal::Natural(quantity) => {
                let parts = self.components(quantity, scope)?;
                Ok(self.are_natural(&parts))
            }
            Goal::Decreases(quantity) => self.decreases(quantity, scope),
            Goal::ZeroWhenStuck { quantity, next } => {
                let zero = self.terms.int(0);
                let parts = self.components(quantity, scope)?;
                let zeros: Vec<_> =
                    parts.iter().map(|&part| self.terms.equal(part, zero)).collect();
                let is_zero = self.terms.and(&zeros);
                let step = [self.term(next, scope)?, self.changes_state()?];
                let step = self.terms.and(&step);
                let can_move = self.terms.make(Op::Enabled(None), &[step]);
                Ok(self.terms.or(&[is_zero, can_move]))
            }
            Goal::Case { next, case, rule } => {
                let mut rule =
                    |this: &mut Self, _, scope: &Scope| this.case_rule(case, rule, scope);
                self.wherever_reached(next, &[case], scope, &mut rule)
            }
            Goal::Assertions { action } => self.assertions_hold(action, scope),
        }
    }

    /// A quantity is a tuple if it is written as one. Anything else has to be shown to be a number.
    fn components(&mut self, quantity: ExprId, scope: &Scope) -> Translated<Vec<Term>> {
        let quantity = self.term(quantity, scope)?;
        Ok(match self.terms.op(quantity) {
            Op::Tuple => self.terms.args(quantity).to_vec(),
            _ => vec![quantity],
        })
    }

    fn are_natural(&mut self, parts: &[Term]) -> Term {
        let naturals = self.terms.builtin(Builtin::Nat, &[]);
        let each: Vec<_> = parts.iter().map(|&part| self.terms.member(part, naturals)).collect();
        self.terms.and(&each)
    }

    fn changes_state(&mut self) -> Translated {
        let state = self.terms.make(Op::Tuple, &self.variables.clone());
        let stutters = self.unchanged(state)?;
        Ok(self.terms.not(stutters))
    }

    fn decreases(&mut self, quantity: ExprId, scope: &Scope) -> Translated {
        let before = self.components(quantity, scope)?;
        let after: Vec<_> =
            before.iter().map(|&part| self.prime(part)).collect::<Result<_, _>>()?;
        let mut is_smaller = self.terms.truth(false);
        for (&old, &new) in before.iter().zip(&after).rev() {
            let stays = self.terms.equal(new, old);
            let later = self.terms.and(&[stays, is_smaller]);
            let falls = self.terms.builtin(Builtin::Less, &[new, old]);
            is_smaller = self.terms.or(&[falls, later]);
        }
        let conclusion = [self.are_natural(&after), is_smaller];
        let conclusion = self.terms.and(&conclusion);
        let changes = self.changes_state()?;
        Ok(self.terms.implies(changes, conclusion))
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
            CaseRule::Disjoint => {
                let mut exclusions = Vec::new();
                for (index, &guard) in guards.iter().enumerate() {
                    let earlier = terms.or(&guards[..index]);
                    let both = terms.and(&[guard, earlier]);
                    exclusions.push(terms.not(both));
                }
                terms.and(&exclusions)
            }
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
