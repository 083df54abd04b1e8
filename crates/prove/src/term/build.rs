//! Constructors that simplify as they go.
//!
//! The Boolean operators have the *liberal* interpretation of "Specifying Systems", section 16.1.3,
//! as in TLAPS: they take any operand other than `TRUE` to be false, and always give a Boolean. So
//! `~~x` is the same formula as `x`, but the same value only if `x` is a Boolean.

use interleave_model::{Builtin, Level};

use super::{Op, Term, Terms};

impl Terms {
    pub(crate) fn make(&mut self, op: Op, args: &[Term]) -> Term {
        match self.simplified(op, args) {
            Some(simpler) => simpler,
            None => self.intern(op, args),
        }
    }

    fn simplified(&mut self, op: Op, args: &[Term]) -> Option<Term> {
        let head = args.first().map(|&first| self.op(first));
        match (op, head) {
            (Op::And | Op::Or, _) => Some(self.junction(op, args)),
            (Op::Not, Some(Op::Bool(truth))) => Some(self.truth(!truth)),
            (Op::Not, Some(Op::Not)) => Some(self.and(&[self.arg(args[0], 0)])),
            (Op::Implies, Some(Op::Bool(true))) => Some(self.and(&args[1..])),
            (Op::Implies, Some(Op::Bool(false))) => Some(self.truth(true)),
            (Op::Implies, _) if self.op(args[1]) == Op::Bool(true) => Some(args[1]),
            (Op::If, Some(Op::Bool(truth))) => Some(args[if truth { 1 } else { 2 }]),
            (Op::Builtin(Builtin::Eq), _) => self.decided_equality(args[0], args[1]),
            // A constant is true at all times if it is true now.
            (Op::Always, _) if self.level(args[0]) == Level::Constant => Some(self.and(args)),
            (Op::Builtin(Builtin::Domain), Some(Op::Function)) => Some(self.arg(args[0], 0)),
            (Op::Builtin(Builtin::Domain), Some(Op::Except)) => {
                Some(self.builtin(Builtin::Domain, &[self.arg(args[0], 0)]))
            }
            (Op::Apply, Some(Op::Tuple)) => {
                let Op::Int(index) = self.op(args[1]) else { return None };
                self.args(args[0]).get(usize::try_from(index).ok()?.checked_sub(1)?).copied()
            }
            (Op::Apply, Some(Op::Record)) => {
                let fields = self.args(args[0]);
                fields.chunks(2).find(|field| field[0] == args[1]).map(|field| field[1])
            }
            _ => None,
        }
    }

    /// Literals of one kind differ. TLA+ does not say whether a number differs from a string.
    fn decided_equality(&mut self, left: Term, right: Term) -> Option<Term> {
        match (self.op(left), self.op(right)) {
            _ if left == right => Some(self.truth(true)),
            (Op::Int(_), Op::Int(_)) | (Op::Str(_), Op::Str(_)) | (Op::Bool(_), Op::Bool(_)) => {
                Some(self.truth(false))
            }
            _ => None,
        }
    }

    /// Flattens a conjunction or disjunction, and drops its neutral and repeated members.
    fn junction(&mut self, op: Op, args: &[Term]) -> Term {
        let neutral = op == Op::And;
        let mut members = crate::Set::default();
        for &arg in args {
            match self.op(arg) {
                Op::Bool(truth) if truth == neutral => {}
                Op::Bool(_) => return arg,
                inner if inner == op => members.extend(self.args(arg).iter().copied()),
                _ => _ = members.insert(arg),
            }
        }
        let members: Vec<Term> = members.into_iter().collect();
        match members[..] {
            [] => self.truth(neutral),
            [only] if self.is_boolean(only) => only,
            // One form stands for "this is TRUE", so that it is recognised when it recurs.
            [_] => self.intern(Op::And, &members),
            _ => self.intern(op, &members),
        }
    }

    /// Removes the wrapping that only makes a Boolean of a value, which is idle in a formula.
    pub(crate) fn as_formula(&self, term: Term) -> Term {
        match (self.op(term), &self.args(term)[..]) {
            (Op::And, &[only]) => only,
            _ => term,
        }
    }

    pub(crate) fn truth(&mut self, truth: bool) -> Term {
        self.intern(Op::Bool(truth), &[])
    }

    pub(crate) fn int(&mut self, number: i32) -> Term {
        self.intern(Op::Int(number), &[])
    }

    pub(crate) fn builtin(&mut self, builtin: Builtin, args: &[Term]) -> Term {
        self.make(Op::Builtin(builtin), args)
    }

    pub(crate) fn and(&mut self, members: &[Term]) -> Term {
        self.make(Op::And, members)
    }

    pub(crate) fn or(&mut self, members: &[Term]) -> Term {
        self.make(Op::Or, members)
    }

    pub(crate) fn not(&mut self, formula: Term) -> Term {
        self.make(Op::Not, &[self.as_formula(formula)])
    }

    pub(crate) fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        self.make(Op::Implies, &[self.as_formula(premise), self.as_formula(conclusion)])
    }

    pub(crate) fn equal(&mut self, left: Term, right: Term) -> Term {
        self.builtin(Builtin::Eq, &[left, right])
    }

    pub(crate) fn member(&mut self, element: Term, set: Term) -> Term {
        self.builtin(Builtin::In, &[element, set])
    }

    pub(crate) fn apply(&mut self, function: Term, argument: Term) -> Term {
        self.make(Op::Apply, &[function, argument])
    }

    pub(crate) fn always(&mut self, formula: Term) -> Term {
        self.make(Op::Always, &[self.as_formula(formula)])
    }

    /// `<>F` is defined as `~[]~F`.
    pub(crate) fn eventually(&mut self, formula: Term) -> Term {
        let negation = self.not(formula);
        let never = self.always(negation);
        self.not(never)
    }

    /// Applies `Forall`, `Exists` or `Choose` to a body, binding a fresh constant in it.
    pub(crate) fn bind(&mut self, binder: Op, variable: Term, body: Term) -> Term {
        let body = self.as_formula(body);
        // There are values, so a quantifier over a variable that does not occur is idle.
        if binder != Op::Choose && !self.contains(body, variable) {
            return self.and(&[body]);
        }
        let lambda = self.close(&[variable], body);
        self.make(binder, &[lambda])
    }

    pub(crate) fn bind_all(&mut self, binder: Op, variables: &[Term], body: Term) -> Term {
        variables.iter().rev().fold(body, |body, &variable| self.bind(binder, variable, body))
    }
}
