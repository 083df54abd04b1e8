//! Arithmetic. An operator has the solver's meaning where its operands are integers, and a divisor
//! is positive. Anywhere else its value is that of an uninterpreted function.

use interleave_model::Builtin;

use super::Encoder;
use super::formulas::is_true;
use super::sexpr::{Head, Sexpr};
use crate::rewrite::Problem;
use crate::term::{Op, Term};

/// A power with a small literal exponent is written as a product.
const MAX_EXPONENT: i32 = 4;

impl Encoder<'_> {
    /// Notes the terms that a hypothesis puts among the integers, to spare them their guards.
    pub(super) fn find_integers(&mut self, problem: &Problem) {
        for &hypothesis in &problem.hypotheses {
            if self.terms.op(hypothesis) == Op::Builtin(Builtin::In)
                && self.has_only_integers(self.terms.arg(hypothesis, 1))
            {
                let term = self.terms.arg(hypothesis, 0);
                if !self.is_arithmetic(term) {
                    let value = self.value(term);
                    self.assertions.push(Sexpr::native("isint", [value]));
                    self.known_integers.insert(term);
                }
            }
        }
    }

    pub(super) fn has_only_integers(&self, set: Term) -> bool {
        match self.terms.op(set) {
            Op::Builtin(Builtin::Nat | Builtin::Int | Builtin::Range) => true,
            Op::Builtin(Builtin::SetMinus | Builtin::Cap) | Op::Filter => {
                self.has_only_integers(self.terms.arg(set, 0))
            }
            _ => false,
        }
    }

    pub(super) fn is_arithmetic(&self, term: Term) -> bool {
        use Builtin::{Add, Div, Mod, Mul, Neg, Pow, Sub};
        match self.terms.op(term) {
            Op::Builtin(Pow) => {
                matches!(self.terms.op(self.terms.arg(term, 1)), Op::Int(1..=MAX_EXPONENT))
            }
            op => matches!(op, Op::Int(_) | Op::Builtin(Add | Sub | Mul | Div | Mod | Neg)),
        }
    }

    /// Returns an integer of the solver's that is the term's value if the guards hold.
    fn integer(&mut self, term: Term, guards: &mut Vec<Sexpr>) -> Sexpr {
        if !self.is_arithmetic(term) {
            let value = self.value(term);
            if value.is_call_of("i2u") {
                return value.args()[0].clone();
            }
            let guard = Sexpr::native("isint", [value.clone()]);
            if !self.known_integers.contains(&term) && !guards.contains(&guard) {
                guards.push(guard);
            }
            return Sexpr::call("u2i", [value]);
        }
        let args: Vec<_> =
            self.terms.args(term).iter().map(|&arg| self.integer(arg, guards)).collect();
        match self.terms.op(term) {
            Op::Int(number) => Sexpr::numeral(number.into()),
            Op::Builtin(Builtin::Add) => Sexpr::native("+", args),
            Op::Builtin(Builtin::Mul) => Sexpr::native("*", args),
            // For a positive divisor, both TLA+ and SMT-LIB round the quotient down.
            Op::Builtin(builtin @ (Builtin::Div | Builtin::Mod)) => {
                if !matches!(args[1].head(), Head::Numeral(1..)) {
                    guards.push(Sexpr::native("<", [Sexpr::numeral(0), args[1].clone()]));
                }
                Sexpr::native(if builtin == Builtin::Div { "div" } else { "mod" }, args)
            }
            Op::Builtin(Builtin::Pow) => {
                let exponent =
                    if let Head::Numeral(it) = args[1].head() { *it as usize } else { 1 };
                let mut factors = vec![args[0].clone(); exponent];
                factors.push(Sexpr::numeral(1));
                Sexpr::native("*", factors)
            }
            _ => Sexpr::native("-", args),
        }
    }

    pub(super) fn arithmetic_value(&mut self, term: Term) -> Sexpr {
        let mut guards = Vec::new();
        let value = Sexpr::call("i2u", [self.integer(term, &mut guards)]);
        if guards.is_empty() {
            return value;
        }
        let name = match self.terms.op(term) {
            Op::Builtin(Builtin::Add) => "plus",
            Op::Builtin(Builtin::Sub) => "minus",
            Op::Builtin(Builtin::Mul) => "times",
            Op::Builtin(Builtin::Div) => "quotient",
            Op::Builtin(Builtin::Mod) => "remainder",
            Op::Builtin(Builtin::Pow) => "power",
            _ => "negative",
        };
        let otherwise = Sexpr::call(name, self.values_of(&self.terms.args(term)));
        Sexpr::ite(Sexpr::and(guards), value, otherwise)
    }

    fn comparison(
        &mut self,
        relation: &'static str,
        sides: [Term; 2],
        otherwise: fn([Sexpr; 2]) -> Sexpr,
    ) -> Sexpr {
        let mut guards = Vec::new();
        let native = Sexpr::native(relation, sides.map(|side| self.integer(side, &mut guards)));
        if guards.is_empty() {
            return native;
        }
        Sexpr::ite(Sexpr::and(guards), native, otherwise(sides.map(|side| self.value(side))))
    }

    pub(super) fn less_or_equal(&mut self, left: Term, right: Term) -> Sexpr {
        self.comparison("<=", [left, right], |sides| is_true(Sexpr::call("lteq", sides)))
    }

    /// `a < b` is defined as `a <= b /\ a # b`.
    pub(super) fn less(&mut self, left: Term, right: Term) -> Sexpr {
        self.comparison("<", [left, right], |sides| {
            let differ = Sexpr::not(Sexpr::native("=", sides.clone()));
            Sexpr::and([is_true(Sexpr::call("lteq", sides)), differ])
        })
    }

    /// Compares two terms as integers, if both are sure to be integers and one is a calculation.
    pub(super) fn integer_equation(&mut self, left: Term, right: Term) -> Option<Sexpr> {
        let is_calculation = |term| self.is_arithmetic(term) && !self.terms.args(term).is_empty();
        if !is_calculation(left) && !is_calculation(right) {
            return None;
        }
        let mut guards = Vec::new();
        let sides = [left, right].map(|side| self.integer(side, &mut guards));
        guards.is_empty().then(|| Sexpr::native("=", sides))
    }

    /// `a..b` is `{i \in Int : a <= i /\ i <= b}`, whatever `a` and `b` are.
    pub(super) fn integer_membership(&mut self, element: Term, set: Term) -> Option<Sexpr> {
        let (low, high) = match self.terms.op(set) {
            Op::Builtin(Builtin::Int) => (None, None),
            Op::Builtin(Builtin::Nat) => (Some(self.terms.int(0)), None),
            Op::Builtin(Builtin::Range) => {
                (Some(self.terms.arg(set, 0)), Some(self.terms.arg(set, 1)))
            }
            _ => return None,
        };
        let mut guards = Vec::new();
        self.integer(element, &mut guards);
        let mut conjuncts = Vec::new();
        if !guards.is_empty() {
            conjuncts.push(Sexpr::native("isint", [self.value(element)]));
        }
        conjuncts.extend(low.map(|low| self.less_or_equal(low, element)));
        conjuncts.extend(high.map(|high| self.less_or_equal(element, high)));
        Some(Sexpr::and(conjuncts))
    }
}
