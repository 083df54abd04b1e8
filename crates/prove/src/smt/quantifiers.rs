//! Encodes quantifiers.

use interleave_model::Builtin;

use super::formulas::Polarity;
use super::sexpr::{Head, Sexpr, Variable};
use super::{Encoder, Strategy, triggers};
use crate::term::{Op, Term};

impl Encoder<'_> {
    /// Makes a variable of the solver's stand for a fresh constant.
    pub(super) fn variable_for(&mut self, constant: Term, is_integer: bool) -> Variable {
        let variable = Variable { number: self.variable_count, is_integer };
        self.variable_count += 1;
        let value = Sexpr::variable(variable);
        self.values.insert(constant, if is_integer { Sexpr::call("i2u", [value]) } else { value });
        variable
    }

    /// Writes `\E x : P` as `~\A x : ~P`, so that both have patterns where they act as universals.
    pub(super) fn quantifier(&mut self, formula: Term, polarity: Polarity) -> Sexpr {
        let is_universal = self.terms.op(formula) == Op::Forall;
        let (constant, body) = self.terms.open_binder(formula);
        let is_integer = self.is_bounded_by_integers(constant, body, is_universal);
        let variable = self.variable_for(constant, is_integer);
        let body = self.formula(body, polarity);
        if is_universal {
            self.forall(vec![variable], body)
        } else {
            Sexpr::not(self.forall(vec![variable], Sexpr::not(body)))
        }
    }

    /// Only integers matter in `\A x : x \in Nat => P` and `\E x : x \in 1..N /\ P`.
    fn is_bounded_by_integers(&self, variable: Term, body: Term, is_universal: bool) -> bool {
        let terms = &*self.terms;
        let mut guard = body;
        if is_universal {
            if terms.op(body) != Op::Implies {
                return false;
            }
            guard = terms.arg(body, 0);
        }
        if terms.op(guard) == Op::And {
            guard = terms.arg(guard, 0);
        }
        terms.op(guard) == Op::Builtin(Builtin::In)
            && terms.arg(guard, 0) == variable
            && self.has_only_integers(terms.arg(guard, 1))
    }

    /// Quantifies a body, with patterns. If the variables have none but membership in their sets,
    /// a directly nested quantifier is joined to this one, so that terms with both can serve.
    pub(super) fn forall(&mut self, mut variables: Vec<Variable>, mut body: Sexpr) -> Sexpr {
        let allows_loops = self.strategy == Strategy::Thorough;
        let mut candidates = triggers::candidates(&body, &variables, allows_loops);
        if candidates.iter().all(|candidate| candidate.is_call_of("mem"))
            && let Some((inner, matrix)) = pull_quantifier(&body)
        {
            variables.extend(inner);
            body = matrix;
            candidates = triggers::candidates(&body, &variables, allows_loops);
        }
        let mut patterns = triggers::patterns(&candidates, &variables);
        // A variable that occurs only in arithmetic is tried with the integers that hints.rs offers.
        if patterns.is_empty() && self.strategy == Strategy::Thorough {
            let integers = variables.iter().filter(|variable| variable.is_integer);
            candidates.extend(integers.map(|&it| Sexpr::call("offered", [Sexpr::variable(it)])));
            patterns = triggers::patterns(&candidates, &variables);
        }
        Sexpr::forall(variables, patterns, body)
    }
}

/// Rewrites `G => \A y : P` as `\A y : G => P`, and `~(G /\ ~\A y : P)` likewise. Variables have
/// distinct numbers, so none is captured.
fn pull_quantifier(formula: &Sexpr) -> Option<(Vec<Variable>, Sexpr)> {
    match (formula.head(), formula.args()) {
        (Head::Forall(variables, _), [body]) => Some((variables.clone(), body.clone())),
        (Head::Interpreted("=>"), [premise, conclusion]) => {
            let (variables, body) = pull_quantifier(conclusion)?;
            Some((variables, Sexpr::implies(premise.clone(), body)))
        }
        (Head::Interpreted("not"), [inner]) => match (inner.head(), inner.args()) {
            (Head::Interpreted("not"), [twice_negated]) => pull_quantifier(twice_negated),
            (Head::Interpreted("and"), [guards @ .., last]) => {
                let (variables, body) = pull_quantifier(&Sexpr::not(last.clone()))?;
                Some((variables, Sexpr::implies(Sexpr::and(guards), body)))
            }
            _ => None,
        },
        _ => None,
    }
}
