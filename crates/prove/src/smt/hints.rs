//! Suggests questions to the solver. E-matching works only with terms that occur, so an atom that
//! is merely mentioned, as the argument of an uninterpreted predicate, sets off the axioms about it.

use interleave_model::Builtin;

use super::Encoder;
use super::formulas::{Form, Polarity};
use super::sexpr::Sexpr;
use crate::rewrite::Problem;
use crate::term::{Op, Term};
use crate::{Map, Set};

const MAX_PAIRS: usize = 60;
const MAX_INTEGERS: usize = 4;
const MAX_SETS: usize = 16;

impl Encoder<'_> {
    pub(super) fn add_hints(&mut self, problem: &Problem) {
        let mut ground = self.terms.subterms(&[&[problem.goal], &problem.formulas()[..]].concat());
        ground.retain(|&term| self.terms.is_closed(term));
        self.ask_about_equal_arguments(&ground);
        self.ask_about_subsets(&ground);
        self.relate_choices(&ground);
        self.offer_integers();
    }

    /// The witness of a claim such as "n + 2 is even" is most often next to an integer in sight.
    fn offer_integers(&mut self) {
        let known: Vec<_> = self.known_integers.iter().rev().take(MAX_INTEGERS).copied().collect();
        let mut integers = vec![Sexpr::numeral(0)];
        integers.extend(self.values_of(&known).into_iter().map(|it| Sexpr::call("u2i", [it])));
        for integer in integers {
            for offset in -1..=1 {
                let neighbour = Sexpr::native("+", [integer.clone(), Sexpr::numeral(offset)]);
                self.assertions.push(Sexpr::call("offered", [neighbour]));
            }
        }
    }

    fn mention(&mut self, atom: Sexpr) {
        self.assertions.push(Sexpr::call("mentioned", [atom]));
    }

    /// `P(A)` implies `P(B)` if the two are equal by extensionality, but nothing else asks whether
    /// they are. This does, for the arguments in one place of one operator.
    fn ask_about_equal_arguments(&mut self, ground: &Set<Term>) {
        let mut places: Map<(Op, usize), Set<Term>> = Map::default();
        for &term in ground {
            let op = self.terms.op(term);
            let args = self.terms.args(term);
            let opaque_places = match op {
                Op::Symbol(_) => 0..args.len(),
                Op::Builtin(Builtin::In | Builtin::Cardinality | Builtin::IsFiniteSet) => 0..1,
                Op::Apply => 1..2,
                _ => 0..0,
            };
            for place in
                opaque_places.filter(|&it| !matches!(self.terms.op(args[it]), Op::Lambda(_)))
            {
                places.entry((op, place)).or_default().insert(args[place]);
            }
        }
        let mut pairs = Set::default();
        for arguments in places.values() {
            for (index, &second) in arguments.iter().enumerate() {
                for &first in arguments.iter().take(index) {
                    let forms = [self.form(first), self.form(second)];
                    let is_constructed =
                        forms.contains(&Form::Set) != forms.contains(&Form::Function);
                    if is_constructed && !forms.contains(&Form::Scalar) {
                        pairs.insert((first, second));
                    }
                }
            }
        }
        for (first, second) in pairs.into_iter().take(MAX_PAIRS) {
            let equation = self.terms.equal(first, second);
            let atom = self.formula(equation, Polarity::Both);
            self.mention(atom);
        }
    }

    /// A quantifier over `SUBSET S` is instantiated with each set that the problem mentions. That
    /// is the induction principle of a set defined as the least one with some closure property.
    fn ask_about_subsets(&mut self, ground: &Set<Term>) {
        let of_kind = |is_wanted: fn(Op) -> bool| -> Vec<Term> {
            ground
                .iter()
                .copied()
                .filter(|&it| is_wanted(self.terms.op(it)))
                .take(MAX_SETS)
                .collect()
        };
        let powersets = of_kind(|op| op == Op::Builtin(Builtin::PowerSet));
        let mut sets = of_kind(|op| {
            matches!(op, Op::Filter | Op::SetMap | Op::Builtin(Builtin::Cup | Builtin::SetMinus))
        });
        sets.extend(powersets.iter().map(|&powerset| self.terms.arg(powerset, 0)));
        for &powerset in &powersets {
            for &set in &sets {
                let atom = Sexpr::call("mem", [self.value(set), self.value(powerset)]);
                self.mention(atom);
            }
        }
    }

    /// Ackermann's axiom: equivalent predicates give the same `CHOOSE`.
    fn relate_choices(&mut self, ground: &Set<Term>) {
        let choices = ground.iter().copied().filter(|&it| self.terms.op(it) == Op::Choose);
        let choices: Vec<_> = choices.take(MAX_SETS / 2).collect();
        for (index, &second) in choices.iter().enumerate() {
            for &first in &choices[..index] {
                let terms = &mut *self.terms;
                let x = terms.fresh("x");
                let sides =
                    [first, second].map(|choice| terms.instantiate(terms.arg(choice, 0), &[x]));
                let equivalence = terms.builtin(Builtin::Equiv, &sides);
                let premise = terms.bind(Op::Forall, x, equivalence);
                let conclusion = terms.equal(first, second);
                let axiom = terms.implies(premise, conclusion);
                let axiom = self.formula(axiom, Polarity::Assumed);
                self.assertions.push(axiom);
            }
        }
    }
}
