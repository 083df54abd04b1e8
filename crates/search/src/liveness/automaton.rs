//! The automaton of a temporal formula, built as far as the letters that occur require.
//!
//! A state is the set of formulas that must hold from here on. A move is acceptable for `<>P` unless it puts
//! `P` off again, and a run is accepted if it has infinitely many acceptable moves for each.

use indexmap::IndexSet;

use super::normal::Normal;
use crate::Hasher;
use crate::examiner::Letter;

const MAX_MOVES: usize = 1 << 12;

#[derive(Clone, Debug, Default)]
pub(super) struct Move {
    /// The formulas that must hold after this step, by number, in order.
    duties: Vec<u32>,
    /// Those of them that were put off.
    pub postponed: Vec<u32>,
}

impl Move {
    fn and(&self, other: &Move) -> Move {
        let union = |a: &[u32], b: &[u32]| {
            let mut all = [a, b].concat();
            all.sort_unstable();
            all.dedup();
            all
        };
        Move {
            duties: union(&self.duties, &other.duties),
            postponed: union(&self.postponed, &other.postponed),
        }
    }

    fn asks_no_more_than(&self, other: &Move) -> bool {
        let within = |a: &[u32], b: &[u32]| a.iter().all(|formula| b.contains(formula));
        within(&self.duties, &other.duties) && within(&self.postponed, &other.postponed)
    }
}

/// Drops each move that asks more than another. Gives up if too many are left.
fn pruned(moves: impl Iterator<Item = Move>) -> Option<Vec<Move>> {
    let mut kept: Vec<Move> = Vec::new();
    for candidate in moves {
        if !kept.iter().any(|other| other.asks_no_more_than(&candidate)) {
            kept.retain(|other| !candidate.asks_no_more_than(other));
            kept.push(candidate);
        }
        if kept.len() > MAX_MOVES {
            return None;
        }
    }
    Some(kept)
}

pub(super) struct Automaton<'a> {
    /// The `<>` formulas come first.
    formulas: IndexSet<&'a Normal, Hasher>,
    pub eventualities: usize,
    /// The first is the initial state.
    states: IndexSet<Vec<u32>, Hasher>,
}

impl<'a> Automaton<'a> {
    pub(super) fn new(conjuncts: &'a [Normal]) -> Automaton<'a> {
        let (mut formulas, mut open) = (IndexSet::default(), conjuncts.iter().collect::<Vec<_>>());
        while let Some(formula) = open.pop() {
            match formula {
                Normal::Literal(..) => {}
                Normal::And(parts) | Normal::Or(parts) => open.extend(parts),
                Normal::Always(inner) => open.push(inner),
                Normal::Eventually(inner) => {
                    formulas.insert(formula);
                    open.push(inner);
                }
            }
        }
        let eventualities = formulas.len();
        let mut initial: Vec<u32> =
            conjuncts.iter().map(|formula| formulas.insert_full(formula).0 as u32).collect();
        initial.sort_unstable();
        Automaton { formulas, eventualities, states: [initial].into_iter().collect() }
    }

    /// The moves from `state` on reading `letter`, each with the state that it leads to.
    pub(super) fn moves(&mut self, state: u32, letter: &Letter) -> Option<Vec<(u32, Move)>> {
        let duties: Vec<&Normal> =
            self.states[state as usize].iter().map(|&duty| self.formulas[duty as usize]).collect();
        let moves = self.satisfy_all(duties, letter)?;
        Some(
            moves
                .into_iter()
                .map(|step| (self.states.insert_full(step.duties.clone()).0 as u32, step))
                .collect(),
        )
    }

    fn satisfy_all(
        &mut self,
        formulas: impl IntoIterator<Item = &'a Normal>,
        letter: &Letter,
    ) -> Option<Vec<Move>> {
        formulas.into_iter().try_fold(vec![Move::default()], |moves, formula| {
            let more = self.satisfy(formula, letter)?;
            pruned(moves.iter().flat_map(|first| more.iter().map(|second| first.and(second))))
        })
    }

    fn satisfy(&mut self, formula: &'a Normal, letter: &Letter) -> Option<Vec<Move>> {
        match formula {
            Normal::Literal(..) => {
                Some(formula.holds(letter).then(Move::default).into_iter().collect())
            }
            Normal::And(parts) => self.satisfy_all(parts, letter),
            Normal::Or(parts) => {
                let options: Option<Vec<_>> =
                    parts.iter().map(|part| self.satisfy(part, letter)).collect();
                pruned(options?.into_iter().flatten())
            }
            Normal::Always(inner) => {
                let again = Move {
                    duties: vec![self.formulas.insert_full(formula).0 as u32],
                    postponed: Vec::new(),
                };
                Some(self.satisfy(inner, letter)?.iter().map(|now| now.and(&again)).collect())
            }
            Normal::Eventually(inner) => {
                let number = self.formulas.insert_full(formula).0 as u32;
                pruned(
                    self.satisfy(inner, letter)?
                        .into_iter()
                        .chain([Move { duties: vec![number], postponed: vec![number] }]),
                )
            }
        }
    }
}
