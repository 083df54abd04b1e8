//! The tableau of a temporal formula: a generalised Büchi automaton with acceptance on its
//! transitions, built on the fly (Gerth, Peled, Vardi and Wolper; Couvreur).
//!
//! A state is the set of formulas that must hold from here on. Its transitions come from the
//! expansion laws: `[]P` is `P` now and `[]P` next, and `<>P` is `P` now or `<>P` next. A run is
//! accepted if, for each `<>P`, infinitely many of its transitions do not postpone `P`.
//!
//! Transitions are computed for one letter at a time, so letters that never occur cost nothing.

use indexmap::IndexSet;

use super::Letter;
use super::nnf::Nnf;
use crate::Hasher;

const MAX_TRANSITIONS: usize = 1 << 12;

/// The tableau or the product has outgrown its limit.
pub(super) struct TooLarge;

/// One way to satisfy some formulas in the current step. Both lists hold sorted formula numbers.
#[derive(Clone, Debug, Default)]
struct Expansion {
    /// These formulas must hold after this step.
    next: Vec<u32>,
    /// These are the `<>` formulas that this step leaves unfulfilled.
    postponed: Vec<u32>,
}

impl Expansion {
    fn and(&self, other: &Expansion) -> Expansion {
        let union = |a: &[u32], b: &[u32]| {
            let mut all = [a, b].concat();
            all.sort_unstable();
            all.dedup();
            all
        };
        Expansion {
            next: union(&self.next, &other.next),
            postponed: union(&self.postponed, &other.postponed),
        }
    }

    /// An expansion subsumes another if it demands no more of the future.
    fn subsumes(&self, other: &Expansion) -> bool {
        let is_subset = |a: &[u32], b: &[u32]| a.iter().all(|formula| b.contains(formula));
        is_subset(&self.next, &other.next) && is_subset(&self.postponed, &other.postponed)
    }
}

fn without_subsumed(all: impl IntoIterator<Item = Expansion>) -> Result<Vec<Expansion>, TooLarge> {
    let mut kept: Vec<Expansion> = Vec::new();
    for candidate in all {
        if !kept.iter().any(|other| other.subsumes(&candidate)) {
            kept.retain(|other| !candidate.subsumes(other));
            kept.push(candidate);
        }
        if kept.len() > MAX_TRANSITIONS {
            return Err(TooLarge);
        }
    }
    Ok(kept)
}

pub(super) struct Transition {
    pub target: u32,
    /// These are the numbers of the eventualities for which the transition is not accepting.
    pub postponed: Vec<u32>,
}

pub(super) struct Tableau {
    /// This numbers every formula that a state can hold. The `<>` formulas come first.
    formulas: IndexSet<Nnf, Hasher>,
    pub eventualities: usize,
    /// State 0 is the initial state.
    states: IndexSet<Vec<u32>, Hasher>,
}

impl Tableau {
    pub(super) fn new(conjuncts: &[Nnf]) -> Tableau {
        let mut formulas = IndexSet::default();
        let mut always_formulas = Vec::new();
        let mut pending: Vec<&Nnf> = conjuncts.iter().collect();
        while let Some(formula) = pending.pop() {
            match formula {
                Nnf::Literal(..) => {}
                Nnf::And(parts) | Nnf::Or(parts) => pending.extend(parts),
                Nnf::Always(inner) => {
                    always_formulas.push(formula.clone());
                    pending.push(inner);
                }
                Nnf::Eventually(inner) => {
                    formulas.insert(formula.clone());
                    pending.push(inner);
                }
            }
        }
        let eventualities = formulas.len();
        let mut initial = Vec::new();
        for conjunct in conjuncts {
            initial.push(formulas.insert_full(conjunct.clone()).0 as u32);
        }
        initial.sort_unstable();
        formulas.extend(always_formulas);
        Tableau { formulas, eventualities, states: [initial].into_iter().collect() }
    }

    /// A state that demands nothing more accepts every continuation.
    pub(super) fn accepts_everything(&self, state: u32) -> bool {
        self.states[state as usize].is_empty()
    }

    pub(super) fn transitions(
        &mut self,
        state: u32,
        letter: &Letter,
    ) -> Result<Vec<Transition>, TooLarge> {
        let numbers = &self.states[state as usize];
        let formulas = numbers.iter().map(|&number| &self.formulas[number as usize]);
        let mut transitions = Vec::new();
        for Expansion { next, postponed } in self.expand_all(formulas, letter)? {
            let target = self.states.insert_full(next).0 as u32;
            transitions.push(Transition { target, postponed });
        }
        Ok(transitions)
    }

    fn expand_all<'a>(
        &self,
        conjuncts: impl IntoIterator<Item = &'a Nnf>,
        letter: &Letter,
    ) -> Result<Vec<Expansion>, TooLarge> {
        let mut so_far = vec![Expansion::default()];
        for conjunct in conjuncts {
            let own = self.expand(conjunct, letter)?;
            let joined = so_far.iter().flat_map(|first| own.iter().map(|second| first.and(second)));
            so_far = without_subsumed(joined)?;
        }
        Ok(so_far)
    }

    fn expand(&self, formula: &Nnf, letter: &Letter) -> Result<Vec<Expansion>, TooLarge> {
        match formula {
            Nnf::Literal(..) if formula.holds(letter) => Ok(vec![Expansion::default()]),
            Nnf::Literal(..) => Ok(Vec::new()),
            Nnf::And(parts) => self.expand_all(parts, letter),
            Nnf::Or(parts) => {
                let mut all = Vec::new();
                for part in parts {
                    all.extend(self.expand(part, letter)?);
                }
                without_subsumed(all)
            }
            Nnf::Always(inner) => {
                let again = Expansion { next: vec![self.number(formula)], postponed: Vec::new() };
                Ok(self.expand(inner, letter)?.iter().map(|now| now.and(&again)).collect())
            }
            Nnf::Eventually(inner) => {
                let number = self.number(formula);
                let mut all = self.expand(inner, letter)?;
                all.push(Expansion { next: vec![number], postponed: vec![number] });
                without_subsumed(all)
            }
        }
    }

    fn number(&self, formula: &Nnf) -> u32 {
        match self.formulas.get_index_of(formula) {
            Some(number) => number as u32,
            None => unreachable!("`Tableau::new` numbers every temporal subformula"),
        }
    }
}
