//! The symbolic tableau of Clarke, Grumberg and Hamaguchi (1994), a generalised Büchi automaton.
//!
//! A state gives a truth value to each atom and to each promise about the next state. The invariant
//! is that along a fair path, a formula's diagram holds of a state just if the formula is true from
//! there on. So the requirements can be met just if some fair path starts in an initial state.

use super::bdd::{Bdd, Diagrams};

/// Diagrams recurse over their variables, and a worker's stack is small.
const MAX_VARIABLES: u32 = 600;

#[derive(Default)]
pub(super) struct Tableau {
    pub diagrams: Diagrams,
    variable_count: u32,
    initial: Vec<Bdd>,
    invariants: Vec<Bdd>,
    /// Each variable comes with the states in which the next state must lie just if it is true.
    promises: Vec<(Bdd, Bdd)>,
    /// A fair path is in each of these sets again and again.
    fairness: Vec<Bdd>,
}

impl Tableau {
    fn variable(&mut self) -> Bdd {
        if self.variable_count >= MAX_VARIABLES {
            self.variable_count = MAX_VARIABLES + 1;
            return Bdd::TRUE;
        }
        self.variable_count += 1;
        self.diagrams.variable(2 * self.variable_count)
    }

    pub(super) fn atom(&mut self, is_constant: bool) -> Bdd {
        let atom = self.variable();
        if is_constant {
            self.promises.push((atom, atom));
        }
        atom
    }

    pub(super) fn next(&mut self, formula: Bdd) -> Bdd {
        let promise = self.variable();
        self.promises.push((promise, formula));
        promise
    }

    /// `[]F` is `F` and, in the next state, `[]F`. That alone would let it be false for ever while
    /// `F` is true, so a fair path comes again and again to where `[]F` is true or `F` is false.
    pub(super) fn always(&mut self, formula: Bdd) -> Bdd {
        let promise = self.variable();
        let always = self.diagrams.and(formula, promise);
        self.promises.push((promise, always));
        let is_settled = self.diagrams.ite(formula, always, Bdd::TRUE);
        self.fairness.push(is_settled);
        always
    }

    pub(super) fn require_initially(&mut self, states: Bdd) {
        self.initial.push(states);
    }

    pub(super) fn require_always(&mut self, states: Bdd) {
        self.invariants.push(states);
    }

    /// Computes the states with a fair path by the nested fixed point of Emerson and Lei (1986).
    pub(super) fn is_unsatisfiable(&mut self) -> bool {
        let diagrams = &mut self.diagrams;
        let mut fair = self.invariants.iter().fold(Bdd::TRUE, |all, &it| diagrams.and(all, it));
        let initial = self.initial.iter().fold(fair, |all, &it| diagrams.and(all, it));
        let mut transitions = Bdd::TRUE;
        for &(promise, formula) in self.promises.iter().rev() {
            let in_next_state = diagrams.shifted(formula);
            let is_kept = diagrams.equivalent(promise, in_next_state);
            transitions = diagrams.and(transitions, is_kept);
        }
        // The path must be infinite even if there is no other condition.
        self.fairness.push(Bdd::TRUE);
        loop {
            let can_start = diagrams.and(initial, fair) != Bdd::FALSE;
            if diagrams.is_exhausted() || self.variable_count > MAX_VARIABLES {
                return false;
            } else if !can_start {
                return true;
            }
            let before = fair;
            for &condition in &self.fairness {
                let target = diagrams.and(fair, condition);
                fair = reaching(diagrams, transitions, fair, target);
            }
            if fair == before {
                return false;
            }
        }
    }
}

/// Returns the states of `within` from which a path of at least one step within it reaches `target`.
fn reaching(diagrams: &mut Diagrams, transitions: Bdd, within: Bdd, target: Bdd) -> Bdd {
    let mut found = Bdd::FALSE;
    loop {
        let known = diagrams.or(found, target);
        let shifted = diagrams.shifted(known);
        let predecessors = diagrams.product(transitions, shifted);
        let grown = diagrams.and(within, predecessors);
        if grown == found || diagrams.is_exhausted() {
            return found;
        }
        found = grown;
    }
}
