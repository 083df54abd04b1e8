//! The goals about a decreasing quantity, whose components are compared in lexicographic order.

use interleave_model::{Builtin, Level};

use super::at_most_one;
use crate::term::{Op, Term, Terms};
use crate::translate::{Translated, Translator};

/// A quantity has components only if it is written with them.
enum Components {
    /// These are the items of a tuple, or else the quantity itself, which must then be a number.
    Listed(Vec<Term>),
    /// The quantity is `[k \in indices |-> lambda(k)]`. The order is well founded if the indices
    /// are a constant and finite set of natural numbers.
    Indexed { indices: Term, lambda: Term },
}

impl Translator<'_> {
    pub(super) fn is_natural(&mut self, quantity: Term) -> Term {
        let terms = &mut *self.terms;
        let naturals = terms.builtin(Builtin::Nat, &[]);
        let mut conjuncts = vec![for_each(terms, quantity, |terms, it| terms.member(it, naturals))];
        if let Components::Indexed { indices, .. } = components(terms, quantity) {
            conjuncts.push(terms.builtin(Builtin::IsFiniteSet, &[indices]));
            conjuncts.push(terms.builtin(Builtin::SubsetEq, &[indices, naturals]));
        }
        terms.and(&conjuncts)
    }

    pub(super) fn decreases(&mut self, quantity: Term) -> Translated {
        let is_smaller = match components(self.terms, quantity) {
            Components::Listed(parts) => self.list_falls(&parts)?,
            Components::Indexed { indices, lambda } => self.function_falls(indices, lambda)?,
        };
        let after = self.prime(quantity)?;
        let conclusion = [self.is_natural(after), is_smaller];
        let conclusion = self.terms.and(&conclusion);
        let changes = self.changes_state()?;
        Ok(self.terms.implies(changes, conclusion))
    }

    pub(super) fn is_zero_when_stuck(&mut self, quantity: Term, next: Term) -> Translated {
        let zero = self.terms.int(0);
        let is_zero = for_each(self.terms, quantity, |terms, it| terms.equal(it, zero));
        let step = [without_case(self.terms, next), self.changes_state()?];
        let step = self.terms.and(&step);
        let can_move = self.terms.make(Op::Enabled(None), &[step]);
        Ok(self.terms.or(&[is_zero, can_move]))
    }

    fn changes_state(&mut self) -> Translated {
        let state = self.terms.make(Op::Tuple, &self.variables.clone());
        let stutters = self.unchanged(state)?;
        Ok(self.terms.not(stutters))
    }

    fn list_falls(&mut self, parts: &[Term]) -> Translated {
        let mut is_smaller = self.terms.truth(false);
        for &old in parts.iter().rev() {
            let new = self.prime(old)?;
            let stays = self.terms.equal(new, old);
            let later = self.terms.and(&[stays, is_smaller]);
            let falls = self.terms.builtin(Builtin::Less, &[new, old]);
            is_smaller = self.terms.or(&[falls, later]);
        }
        Ok(is_smaller)
    }

    /// Some component falls and no earlier one rises, so the first that changes falls.
    fn function_falls(&mut self, indices: Term, lambda: Term) -> Translated {
        let mut compare = |relation, name| -> Translated<(Term, Term)> {
            let index = self.terms.fresh(name);
            let old = self.terms.instantiate(lambda, &[index]);
            let new = self.prime(old)?;
            Ok((index, self.terms.builtin(relation, &[new, old])))
        };
        let (k, falls) = compare(Builtin::Less, "k")?;
        let (j, does_not_rise) = compare(Builtin::LessEq, "j")?;
        let terms = &mut *self.terms;
        let is_earlier = [terms.member(j, indices), terms.builtin(Builtin::Less, &[j, k])];
        let is_earlier = terms.and(&is_earlier);
        let earlier = terms.implies(is_earlier, does_not_rise);
        let body = [terms.member(k, indices), falls, terms.bind(Op::Forall, j, earlier)];
        let body = terms.and(&body);
        Ok(terms.bind(Op::Exists, k, body))
    }
}

fn components(terms: &Terms, quantity: Term) -> Components {
    match (terms.op(quantity), &terms.args(quantity)[..]) {
        (Op::Tuple, items) => Components::Listed(items.to_vec()),
        (Op::Function, &[indices, lambda]) if terms.level(indices) == Level::Constant => {
            Components::Indexed { indices, lambda }
        }
        _ => Components::Listed(vec![quantity]),
    }
}

/// Says that each component of the quantity has a property.
fn for_each(terms: &mut Terms, quantity: Term, has: impl Fn(&mut Terms, Term) -> Term) -> Term {
    match components(terms, quantity) {
        Components::Listed(parts) => {
            let each: Vec<_> = parts.into_iter().map(|part| has(terms, part)).collect();
            terms.and(&each)
        }
        Components::Indexed { indices, lambda } => {
            let index = terms.fresh("k");
            let part = terms.instantiate(lambda, &[index]);
            let is_index = terms.member(index, indices);
            let property = has(terms, part);
            let body = terms.implies(is_index, property);
            terms.bind(Op::Forall, index, body)
        }
    }
}

/// Returns an action that implies the given one, and shows the one-point rule what each arm of a
/// `CASE` assigns. A `CASE` with just one true guard has the value of that arm.
fn without_case(terms: &mut Terms, action: Term) -> Term {
    if terms.level(action) != Level::Action {
        return action;
    }
    let args = terms.args(action);
    match terms.op(action) {
        Op::And | Op::Or => terms.map_args(action, &mut without_case),
        Op::If => {
            let branches = [args[0], without_case(terms, args[1]), without_case(terms, args[2])];
            terms.make(Op::If, &branches)
        }
        Op::Exists => {
            let (variable, body) = terms.open_binder(action);
            let body = without_case(terms, body);
            terms.bind(Op::Exists, variable, body)
        }
        Op::Case => {
            let guards: Vec<_> = args.iter().copied().step_by(2).collect();
            let mut arms = Vec::new();
            for arm in args.chunks(2) {
                let step = without_case(terms, arm[1]);
                arms.push(terms.and(&[arm[0], step]));
            }
            let conjuncts = [at_most_one(terms, &guards), terms.or(&arms)];
            terms.and(&conjuncts)
        }
        _ => action,
    }
}
