//! A first-order sequent, and the invertible rules of the sequent calculus that simplify or split it.

use interleave_model::{Builtin, Level};

use crate::Set;
use crate::term::{Op, Term, Terms};

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub hypotheses: Set<Term>,
    pub goal: Term,
    /// These constants stand for the variables of quantifiers that have been removed.
    pub skolems: Vec<Term>,
}

impl Problem {
    pub(crate) fn new(terms: &mut Terms, hypotheses: &[Term], goal: Term) -> Problem {
        let mut problem = Problem { hypotheses: Set::default(), goal, skolems: Vec::new() };
        for &hypothesis in hypotheses {
            problem.assume(terms, hypothesis);
        }
        problem.aim_at(terms, goal);
        problem
    }

    pub(crate) fn formulas(&self) -> Vec<Term> {
        self.hypotheses.iter().copied().chain([self.goal]).collect()
    }

    pub(crate) fn has_cardinality(&self, terms: &Terms) -> bool {
        let subterms = terms.subterms(&self.formulas());
        subterms.iter().any(|&term| terms.op(term) == Op::Builtin(Builtin::Cardinality))
    }

    pub(crate) fn is_trivial(&self, terms: &Terms) -> bool {
        let is_contradiction = |&hypothesis: &Term| match terms.op(hypothesis) {
            Op::Bool(truth) => !truth,
            Op::Not => self.hypotheses.contains(&terms.arg(hypothesis, 0)),
            _ => false,
        };
        terms.op(self.goal) == Op::Bool(true)
            || self.hypotheses.contains(&self.goal)
            || self.hypotheses.iter().any(is_contradiction)
    }

    fn assume(&mut self, terms: &mut Terms, formula: Term) {
        match terms.op(formula) {
            Op::Bool(true) => {}
            Op::And => {
                for &conjunct in terms.args(formula).iter() {
                    self.assume(terms, conjunct);
                }
            }
            Op::Exists if formula != self.goal => {
                let (witness, body) = terms.open_binder(formula);
                self.skolems.push(witness);
                self.assume(terms, body);
            }
            _ => _ = self.hypotheses.insert(formula),
        }
    }

    fn aim_at(&mut self, terms: &mut Terms, goal: Term) {
        self.goal = terms.as_formula(goal);
        if self.hypotheses.contains(&self.goal) {
            return;
        }
        match terms.op(self.goal) {
            Op::Implies => {
                let sides = terms.args(self.goal);
                self.assume(terms, sides[0]);
                self.aim_at(terms, sides[1]);
            }
            Op::Forall => {
                let (arbitrary, body) = terms.open_binder(self.goal);
                self.skolems.push(arbitrary);
                self.aim_at(terms, body);
            }
            _ => {}
        }
    }

    /// Returns problems that together imply this one, or none if no rule applies.
    pub(crate) fn split(&self, terms: &mut Terms) -> Vec<Problem> {
        let goals = self.subgoals(terms);
        if goals.is_empty() {
            return self.split_action(terms);
        }
        let with_goal = |goal| {
            let mut problem = self.clone();
            problem.aim_at(terms, goal);
            problem
        };
        goals.into_iter().map(with_goal).collect()
    }

    fn subgoals(&self, terms: &mut Terms) -> Vec<Term> {
        let args = terms.args(self.goal);
        match terms.op(self.goal) {
            Op::And => args.to_vec(),
            Op::Builtin(Builtin::Equiv) => {
                vec![terms.implies(args[0], args[1]), terms.implies(args[1], args[0])]
            }
            Op::If => {
                let otherwise = terms.not(args[0]);
                vec![terms.implies(args[0], args[1]), terms.implies(otherwise, args[2])]
            }
            _ => Vec::new(),
        }
    }

    /// Splits the first hypothesis that offers several kinds of step.
    pub(crate) fn split_action(&self, terms: &mut Terms) -> Vec<Problem> {
        for &hypothesis in &self.hypotheses {
            let cases = if terms.level(hypothesis) == Level::Action {
                cases(terms, hypothesis)
            } else {
                Vec::new()
            };
            if cases.is_empty() {
                continue;
            }
            let with_case = |case| {
                let mut problem = self.clone();
                problem.hypotheses.shift_remove(&hypothesis);
                problem.assume(terms, case);
                problem
            };
            return cases.into_iter().map(with_case).collect();
        }
        Vec::new()
    }
}

/// Lists formulas of which the hypothesis implies at least one.
fn cases(terms: &mut Terms, hypothesis: Term) -> Vec<Term> {
    let args = terms.args(hypothesis);
    match terms.op(hypothesis) {
        Op::Or => args.to_vec(),
        Op::If => {
            let otherwise = terms.not(args[0]);
            vec![terms.and(&args[..2]), terms.and(&[otherwise, args[2]])]
        }
        // A CASE has the value of some arm whose guard is true, or else any value at all.
        Op::Case => {
            let mut cases: Vec<_> = args.chunks(2).map(|arm| terms.and(arm)).collect();
            let no_guard: Vec<_> = args.iter().step_by(2).map(|&guard| terms.not(guard)).collect();
            cases.push(terms.and(&no_guard));
            cases
        }
        _ => Vec::new(),
    }
}
