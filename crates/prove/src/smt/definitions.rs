//! The axioms of the constructors that bind a variable or take any number of arguments. Those of
//! the other operators are in `theory/`.

use interleave_model::Builtin;

use super::formulas::Polarity;
use super::sexpr::{Sexpr, Variable};
use super::{Encoder, Strategy, triggers};
use crate::rewrite::unfold_membership;
use crate::term::{Op, Term};

/// A term that is being defined.
struct Subject<'s> {
    term: Term,
    value: &'s Sexpr,
    /// The axioms are for all values of these. There are none for a ground term.
    parameters: &'s [Variable],
}

impl Encoder<'_> {
    pub(super) fn define(&mut self, term: Term, value: &Sexpr, parameters: &[Variable]) {
        let subject = Subject { term, value, parameters };
        match self.terms.op(term) {
            Op::Set | Op::Filter | Op::RecordSet | Op::Product => self.define_set(&subject),
            Op::SetMap => self.define_image(&subject),
            Op::Function => self.define_function(&subject),
            Op::Tuple | Op::Record => self.define_listed_function(&subject),
            Op::Choose => self.define_choice(&subject),
            Op::Case => self.define_case(&subject),
            Op::Builtin(Builtin::SelectSeq) => self.define_selection(&subject),
            // A hidden operator with an operator argument is a function like any other.
            _ => {}
        }
    }

    /// Asserts a fact wherever the subject occurs.
    fn fact(&mut self, subject: &Subject, fact: Sexpr) {
        let patterns = vec![vec![subject.value.clone()]];
        self.assertions.push(Sexpr::forall(subject.parameters.to_vec(), patterns, fact));
    }

    /// Asserts a fact about further variables. The subject joins each pattern that needs it.
    fn rule(
        &mut self,
        subject: &Subject,
        variables: &[Variable],
        mut patterns: Vec<Vec<Sexpr>>,
        fact: Sexpr,
    ) {
        if patterns.is_empty() {
            let quantified = Sexpr::forall(variables.to_vec(), patterns, fact);
            return self.fact(subject, quantified);
        }
        for pattern in &mut patterns {
            let has_subject = pattern.iter().any(|term| term.args().contains(subject.value));
            if !subject.parameters.is_empty() && !has_subject {
                pattern.push(subject.value.clone());
            }
        }
        self.assertions.push(Sexpr::forall(
            [subject.parameters, variables].concat(),
            patterns,
            fact,
        ));
    }

    fn new_variable(&mut self) -> (Term, Variable, Sexpr) {
        let constant = self.terms.fresh("x");
        let variable = self.variable_for(constant, false);
        (constant, variable, Sexpr::variable(variable))
    }

    /// The elements of a set are those that its constructor's rule says.
    fn define_set(&mut self, subject: &Subject) {
        let (element, variable, x) = self.new_variable();
        let Some(condition) = unfold_membership(self.terms, element, subject.term) else { return };
        let atom = Sexpr::call("mem", [x, subject.value.clone()]);
        let mut patterns = vec![vec![atom.clone()]];
        let op = self.terms.op(subject.term);
        let condition = self.formula(condition, Polarity::Both);
        if op == Op::Filter {
            let mut candidates = triggers::candidates(&condition, &[variable], false);
            candidates.retain(|it| it.is_call_of("mem") || self.strategy >= Strategy::Thorough);
            patterns.extend(triggers::patterns(&candidates, &[variable]));
        }
        self.rule(subject, &[variable], patterns, Sexpr::equal(atom, condition));
        let args = self.terms.args(subject.term);
        if op == Op::Set {
            let items = self.values_of(&args).into_iter();
            let members: Vec<_> =
                items.map(|it| Sexpr::call("mem", [it, subject.value.clone()])).collect();
            self.fact(subject, Sexpr::and(members));
        }
        if let Some(fact) = self.counting_fact(subject.term, subject.value) {
            self.fact(subject, fact);
        }
    }

    /// `{e(y) : y \in S}` has the values `e(y)` and no others.
    fn define_image(&mut self, subject: &Subject) {
        let (element, variable, x) = self.new_variable();
        let Some(condition) = unfold_membership(self.terms, element, subject.term) else { return };
        let atom = Sexpr::call("mem", [x, subject.value.clone()]);
        let has_source = Sexpr::implies(atom.clone(), self.formula(condition, Polarity::Assumed));
        self.rule(subject, &[variable], vec![vec![atom.clone()]], has_source);
        let is_image = Sexpr::implies(self.formula(condition, Polarity::Proved), atom.clone());
        self.rule(subject, &[variable], vec![vec![atom]], is_image);

        let args = self.terms.args(subject.term);
        let (sources, image) = self.terms.open(args[args.len() - 1]);
        let variables: Vec<_> = sources.iter().map(|&it| self.variable_for(it, false)).collect();
        let bounds = sources.iter().zip(args.iter());
        let bounds: Vec<_> =
            bounds.map(|(&y, &set)| self.membership(y, set, Polarity::Proved)).collect();
        let is_member = Sexpr::call("mem", [self.value(image), subject.value.clone()]);
        let fact = Sexpr::implies(Sexpr::and(bounds), is_member);
        let patterns =
            triggers::patterns(&triggers::candidates(&fact, &variables, false), &variables);
        if !patterns.is_empty() {
            self.rule(subject, &variables, patterns, fact);
        }
        if let Some(fact) = self.counting_fact(subject.term, subject.value) {
            self.fact(subject, fact);
        }
    }

    /// `[x \in S |-> e]` is a function with the domain `S`, and has the value `e` there.
    fn define_function(&mut self, subject: &Subject) {
        let args = self.terms.args(subject.term);
        let domain = self.value(args[0]);
        self.fact(subject, has_domain(subject.value, domain));
        let (argument, variable, x) = self.new_variable();
        let application = Sexpr::call("app", [subject.value.clone(), x]);
        let body = self.terms.instantiate(args[1], &[argument]);
        let equation = Sexpr::equal(application.clone(), self.value(body));
        let fact = Sexpr::implies(self.membership(argument, args[0], Polarity::Proved), equation);
        self.rule(subject, &[variable], vec![vec![application]], fact);
    }

    /// A tuple is a function on `1..n`, and a record one on its field names.
    fn define_listed_function(&mut self, subject: &Subject) {
        let args = self.terms.args(subject.term);
        let mut facts = Vec::new();
        let (domain, pairs): (_, Vec<_>) = if self.terms.op(subject.term) == Op::Tuple {
            let bounds = [self.terms.int(1), self.terms.int(args.len() as i32)];
            let length = Sexpr::call("length", [subject.value.clone()]);
            facts.push(Sexpr::call("isseq", [subject.value.clone()]));
            facts.push(Sexpr::equal(length, Sexpr::numeral(args.len() as i64)));
            let pairs =
                (1..).zip(args.iter()).map(|(index, &it)| (self.terms.int(index), it)).collect();
            (self.terms.builtin(Builtin::Range, &bounds), pairs)
        } else {
            let names: Vec<_> = args.iter().copied().step_by(2).collect();
            (self.terms.make(Op::Set, &names), args.chunks(2).map(|it| (it[0], it[1])).collect())
        };
        facts.push(has_domain(subject.value, self.value(domain)));
        for (key, value) in pairs {
            let application = Sexpr::call("app", [subject.value.clone(), self.value(key)]);
            facts.push(Sexpr::equal(application, self.value(value)));
        }
        self.fact(subject, Sexpr::and(facts));
    }

    /// Hilbert's axiom: if anything satisfies `P`, then `CHOOSE x : P` does.
    fn define_choice(&mut self, subject: &Subject) {
        let lambda = self.terms.arg(subject.term, 0);
        let exists = self.terms.make(Op::Exists, &[lambda]);
        let exists =
            crate::rewrite::eliminate_quantifiers(self.terms, exists, &mut crate::Map::default());
        let chosen = self.terms.instantiate(lambda, &[subject.term]);
        // No set contains everything, by Russell's argument, so `CHOOSE x : x \notin S` finds a value.
        let (variable, body) = self.terms.open(lambda);
        let is_outsider = self.terms.op(body) == Op::Not && {
            let negated = self.terms.arg(body, 0);
            self.terms.op(negated) == Op::Builtin(Builtin::In)
                && self.terms.arg(negated, 0) == variable[0]
                && !self.terms.contains(self.terms.arg(negated, 1), variable[0])
        };
        let fact = if is_outsider { chosen } else { self.terms.implies(exists, chosen) };
        let fact = self.formula(fact, Polarity::Assumed);
        self.fact(subject, fact);
    }

    /// A `CASE` is defined by `CHOOSE`: if some guard is true, it has the value of such an arm.
    fn define_case(&mut self, subject: &Subject) {
        let mut guards = Vec::new();
        let mut arms = Vec::new();
        for arm in self.terms.args(subject.term).chunks(2) {
            let guard = self.formula(arm[0], Polarity::Both);
            arms.push(Sexpr::and([
                guard.clone(),
                Sexpr::equal(subject.value.clone(), self.value(arm[1])),
            ]));
            guards.push(guard);
        }
        self.fact(subject, Sexpr::implies(Sexpr::or(guards), Sexpr::or(arms)));
    }

    /// `SelectSeq(s, Test)` is a sequence no longer than `s`, of just those elements of `s` that pass
    /// the test. Their order and their number of repetitions are left open.
    fn define_selection(&mut self, subject: &Subject) {
        let terms = &mut *self.terms;
        let args = terms.args(subject.term);
        let mut halves = Vec::new();
        for (from, to) in [(subject.term, args[0]), (args[0], subject.term)] {
            let [i, j] = [terms.fresh("i"), terms.fresh("j")];
            let [in_from, in_to] = [(i, from), (j, to)].map(|(index, sequence)| {
                let domain = terms.builtin(Builtin::Domain, &[sequence]);
                terms.member(index, domain)
            });
            let [element, other] = [terms.apply(from, i), terms.apply(to, j)];
            let found = [in_to, terms.equal(element, other)];
            let found = terms.and(&found);
            let found = terms.bind(Op::Exists, j, found);
            let passes = terms.instantiate(args[1], &[element]);
            let claim = if from == subject.term {
                terms.and(&[passes, found])
            } else {
                terms.implies(passes, found)
            };
            let claim = terms.implies(in_from, claim);
            halves.push(terms.bind(Op::Forall, i, claim));
        }
        // The second half would start a matching loop with the first, so it waits.
        halves.truncate(if self.strategy == Strategy::Thorough { 2 } else { 1 });
        let source = self.value(args[0]);
        let lengths = [subject.value, &source].map(|it| Sexpr::call("length", [it.clone()]));
        let mut facts =
            vec![Sexpr::call("isseq", [subject.value.clone()]), Sexpr::native("<=", lengths)];
        facts.extend(halves.into_iter().map(|half| self.formula(half, Polarity::Assumed)));
        self.fact(subject, Sexpr::implies(Sexpr::call("isseq", [source]), Sexpr::and(facts)));
    }
}

fn has_domain(function: &Sexpr, domain: Sexpr) -> Sexpr {
    let own_domain = Sexpr::call("domain", [function.clone()]);
    Sexpr::and([Sexpr::call("isfcn", [function.clone()]), Sexpr::equal(own_domain, domain)])
}
