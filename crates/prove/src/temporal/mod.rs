//! Decides propositional temporal logic, for the steps that TLAPS sends to its back end `PTL`.
//!
//! Every subformula that is not built by a Boolean or temporal operator is an atom. A primed atom
//! is the unprimed one in the next state, and a constant atom never changes. Any behaviour gives
//! the atoms a sequence of truth values that respects this, so a valid formula is true in TLA+.

mod bdd;
mod tableau;

use interleave_model::{Builtin, Level};

use crate::term::{Op, Term, Terms};
use bdd::Bdd;
use tableau::Tableau;

/// Tells whether the goal follows from facts that are true now and facts that are always true.
/// The answer is also "no" if the decision diagrams grow too large.
pub(crate) fn follows(terms: &mut Terms, now: &[Term], always: &[Term], goal: Term) -> bool {
    let mut reader = Reader { terms, tableau: Tableau::default(), done: crate::Map::default() };
    let negated_goal = reader.terms.not(goal);
    reader.assume(negated_goal);
    for &fact in now {
        reader.assume(fact);
    }
    for &fact in always {
        reader.assume_always(fact);
    }
    reader.tableau.is_unsatisfiable()
}

struct Reader<'a> {
    terms: &'a mut Terms,
    tableau: Tableau,
    done: crate::Map<Term, Bdd>,
}

impl Reader<'_> {
    /// Takes the fact apart first, since an outermost `[]` needs no variable of its own.
    fn assume(&mut self, fact: Term) {
        let args = self.terms.args(fact);
        match self.terms.op(fact) {
            Op::And => {
                for &conjunct in args.iter() {
                    self.assume(conjunct);
                }
            }
            Op::Always => self.assume_always(args[0]),
            Op::Not if self.terms.op(args[0]) == Op::Implies => {
                let sides = self.terms.args(args[0]);
                self.assume(sides[0]);
                let negated = self.terms.not(sides[1]);
                self.assume(negated);
            }
            _ => {
                let states = self.states_of(fact);
                self.tableau.require_initially(states);
            }
        }
    }

    fn assume_always(&mut self, fact: Term) {
        let args = self.terms.args(fact);
        match self.terms.op(fact) {
            Op::And | Op::Always => {
                for &conjunct in args.iter() {
                    self.assume_always(conjunct);
                }
            }
            _ => {
                let states = self.states_of(fact);
                self.tableau.require_always(states);
            }
        }
    }

    /// Returns the states of the tableau in which the formula is true.
    fn states_of(&mut self, formula: Term) -> Bdd {
        if let Some(&known) = self.done.get(&formula) {
            return known;
        }
        let op = self.terms.op(formula);
        let states = match op {
            Op::Bool(truth) => Bdd::constant(truth),
            Op::And
            | Op::Or
            | Op::Not
            | Op::Implies
            | Op::If
            | Op::Always
            | Op::Builtin(Builtin::Equiv) => {
                let parts: Vec<_> =
                    self.terms.args(formula).iter().map(|&it| self.states_of(it)).collect();
                self.combine(op, &parts)
            }
            _ => match self.terms.unprime(formula) {
                Some(unprimed) => {
                    let states = self.states_of(unprimed);
                    self.tableau.next(states)
                }
                None => self.tableau.atom(self.terms.level(formula) == Level::Constant),
            },
        };
        self.done.insert(formula, states);
        states
    }

    fn combine(&mut self, op: Op, parts: &[Bdd]) -> Bdd {
        let diagrams = &mut self.tableau.diagrams;
        match op {
            Op::And => parts.iter().fold(Bdd::TRUE, |all, &part| diagrams.and(all, part)),
            Op::Or => parts.iter().fold(Bdd::FALSE, |any, &part| diagrams.or(any, part)),
            Op::Not => diagrams.not(parts[0]),
            Op::Implies => diagrams.ite(parts[0], parts[1], Bdd::TRUE),
            Op::If => diagrams.ite(parts[0], parts[1], parts[2]),
            Op::Always => self.tableau.always(parts[0]),
            _ => diagrams.equivalent(parts[0], parts[1]),
        }
    }
}
