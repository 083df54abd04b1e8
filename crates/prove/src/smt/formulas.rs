//! Encodes a term as a formula: the solver's Boolean that says that its value is `TRUE`.

use interleave_model::Builtin;

use super::sexpr::Sexpr;
use super::{Encoder, Strategy};
use crate::rewrite::unfold_membership;
use crate::term::{Op, Term};

/// Whether the solver gets a formula or has to derive it. The encodings are equivalent; they differ
/// in the axioms that they set off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Polarity {
    Assumed,
    Proved,
    Both,
}

impl Polarity {
    fn opposite(self) -> Polarity {
        match self {
            Polarity::Assumed => Polarity::Proved,
            Polarity::Proved => Polarity::Assumed,
            Polarity::Both => Polarity::Both,
        }
    }
}

impl Encoder<'_> {
    pub(super) fn formula(&mut self, formula: Term, polarity: Polarity) -> Sexpr {
        let args = self.terms.args(formula);
        match self.terms.op(formula) {
            Op::Bool(truth) => Sexpr::truth(truth),
            Op::And => Sexpr::and(self.formulas(&args, polarity)),
            Op::Or => Sexpr::or(self.formulas(&args, polarity)),
            Op::Not => Sexpr::not(self.formula(args[0], polarity.opposite())),
            Op::Implies => {
                let premise = self.formula(args[0], polarity.opposite());
                Sexpr::implies(premise, self.formula(args[1], polarity))
            }
            Op::If => {
                let condition = self.formula(args[0], Polarity::Both);
                Sexpr::ite(
                    condition,
                    self.formula(args[1], polarity),
                    self.formula(args[2], polarity),
                )
            }
            Op::Case => self.case_formula(formula, polarity),
            Op::Forall | Op::Exists => self.quantifier(formula, polarity),
            Op::Builtin(Builtin::Equiv) => self.equivalence(args[0], args[1]),
            Op::Builtin(Builtin::Eq) => self.equality(args[0], args[1], polarity),
            Op::Builtin(Builtin::In) => self.membership(args[0], args[1], polarity),
            Op::Builtin(Builtin::SubsetEq) => Sexpr::call("subseteq", self.values_of(&args)),
            Op::Builtin(Builtin::IsFiniteSet) => Sexpr::call("finite", self.values_of(&args)),
            Op::Builtin(Builtin::Less) => self.less(args[0], args[1]),
            Op::Builtin(Builtin::LessEq) => self.less_or_equal(args[0], args[1]),
            _ => is_true(self.value(formula)),
        }
    }

    fn formulas(&mut self, formulas: &[Term], polarity: Polarity) -> Vec<Sexpr> {
        formulas.iter().map(|&formula| self.formula(formula, polarity)).collect()
    }

    fn equivalence(&mut self, left: Term, right: Term) -> Sexpr {
        Sexpr::equal(self.formula(left, Polarity::Both), self.formula(right, Polarity::Both))
    }

    /// A `CASE` has the value of any arm whose guard is true. So it is true if all those arms are,
    /// false if none is, and otherwise whatever the unknown choice makes it.
    fn case_formula(&mut self, case: Term, polarity: Polarity) -> Sexpr {
        let choice = is_true(self.undefined_value(case));
        let mut guards = Vec::new();
        let mut some = Vec::new();
        let mut every = Vec::new();
        for arm in self.terms.args(case).chunks(2) {
            let guard = self.formula(arm[0], Polarity::Both);
            let value = self.formula(arm[1], polarity);
            some.push(Sexpr::and([guard.clone(), value.clone()]));
            every.push(Sexpr::implies(guard.clone(), value));
            guards.push(guard);
        }
        let by_arms = Sexpr::and([Sexpr::or(some), Sexpr::or([choice.clone(), Sexpr::and(every)])]);
        Sexpr::ite(Sexpr::or(guards), by_arms, choice)
    }

    /// An equation that has to be derived is written with a synonym of `=` whose axiom supplies the
    /// fitting instance of extensionality.
    fn equality(&mut self, left: Term, right: Term, polarity: Polarity) -> Sexpr {
        if self.terms.is_boolean(left) && self.terms.is_boolean(right) {
            return self.equivalence(left, right);
        }
        if let Some(equation) = self.integer_equation(left, right) {
            return equation;
        }
        let sides = [self.value(left), self.value(right)];
        let forms = [self.form(left), self.form(right)];
        let synonym = match polarity {
            Polarity::Assumed => None,
            _ if forms.contains(&Form::Scalar) => None,
            _ if forms.contains(&Form::Set) => Some("seteq"),
            _ if forms.contains(&Form::Function) => Some("fcneq"),
            _ => (self.strategy >= Strategy::Thorough).then_some("anyeq"),
        };
        match synonym {
            Some(name) => Sexpr::call(name, sides),
            None => Sexpr::native("=", sides),
        }
    }

    pub(super) fn form(&self, term: Term) -> Form {
        use Builtin::*;
        match self.terms.op(term) {
            _ if self.terms.is_boolean(term) || self.known_integers.contains(&term) => Form::Scalar,
            Op::Int(_) | Op::Str(_) => Form::Scalar,
            Op::Builtin(Add | Sub | Mul | Div | Mod | Pow | Neg | Len | Cardinality) => {
                Form::Scalar
            }
            Op::Set | Op::Filter | Op::SetMap | Op::RecordSet | Op::Product => Form::Set,
            Op::Builtin(
                Cup | Cap | SetMinus | PowerSet | BigUnion | Domain | FunctionSet | BooleanSet
                | Nat | Int | Range | Seq,
            ) => Form::Set,
            Op::Function | Op::Tuple | Op::Record | Op::Except => Form::Function,
            Op::Builtin(Concat | Append | Tail | SubSeq | SelectSeq) => Form::Function,
            Op::If => self.form(self.terms.arg(term, 1)).min(self.form(self.terms.arg(term, 2))),
            _ => Form::Unknown,
        }
    }

    /// Membership in most constructors is rewritten on the spot. Sets of functions, records and
    /// sequences are left to their axioms, since the atom is a good trigger.
    pub(super) fn membership(&mut self, element: Term, set: Term, polarity: Polarity) -> Sexpr {
        if let Some(formula) = self.integer_membership(element, set) {
            return formula;
        }
        let is_kept = matches!(self.terms.op(set), Op::RecordSet | Op::Product)
            && self.terms.op(element) != Op::Tuple
            && self.terms.op(element) != Op::Record;
        if !is_kept && let Some(formula) = unfold_membership(self.terms, element, set) {
            return self.formula(formula, polarity);
        }
        Sexpr::call("mem", [self.value(element), self.value(set)])
    }
}

/// What a term's outermost operator suggests about its value. It only guides the search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    Scalar,
    Set,
    Function,
    Unknown,
}

pub(super) fn is_true(value: Sexpr) -> Sexpr {
    Sexpr::equal(value, Sexpr::call("tt", []))
}
