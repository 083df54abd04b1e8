//! Evaluating a temporal formula on one behaviour, straight from its meaning.
//!
//! This uses neither the tableau nor the search for cycles, so it confirms what they find.

use interleave_eval::Formula;

use super::has_atom;
use super::nnf::{Nnf, expand_fairness};

/// The behaviour reads `letters`, and then repeats those from `loop_start` on for ever.
pub(super) fn holds_on_lasso(formula: &Formula, letters: &[Vec<u64>], loop_start: usize) -> bool {
    truth_on_lasso(formula, letters, loop_start)[0]
}

/// Returns the formula's truth value at each position.
fn truth_on_lasso(formula: &Formula, letters: &[Vec<u64>], loop_start: usize) -> Vec<bool> {
    let truth_of = |formula: &Formula| truth_on_lasso(formula, letters, loop_start);
    let positions = 0..letters.len();
    // From inside the loop, the future includes the whole loop.
    let future_start = |position: usize| position.min(loop_start);
    match formula {
        Formula::Atom(atom) => letters.iter().map(|letter| has_atom(letter, *atom)).collect(),
        Formula::Not(inner) => truth_of(inner).into_iter().map(|truth| !truth).collect(),
        Formula::And(parts) => {
            let parts: Vec<_> = parts.iter().map(truth_of).collect();
            positions.map(|at| parts.iter().all(|part| part[at])).collect()
        }
        Formula::Or(parts) => {
            let parts: Vec<_> = parts.iter().map(truth_of).collect();
            positions.map(|at| parts.iter().any(|part| part[at])).collect()
        }
        Formula::Always(inner) => {
            let last_false = truth_of(inner).iter().rposition(|&truth| !truth);
            positions.map(|at| last_false.is_none_or(|last| last < future_start(at))).collect()
        }
        Formula::Eventually(inner) => {
            let last_true = truth_of(inner).iter().rposition(|&truth| truth);
            positions.map(|at| last_true.is_some_and(|last| last >= future_start(at))).collect()
        }
        Formula::Fair(fairness) => truth_of(&expand_fairness(*fairness)),
    }
}

/// Whether these letters show the formula to be false however the behaviour goes on. Kupferman and
/// Vardi call that an informative bad prefix.
pub(super) fn is_bad_prefix(formula: &Formula, letters: &[Vec<u64>]) -> bool {
    certainty_on_prefix(&Nnf::new(formula, false), letters).first() == Some(&true)
}

/// Returns, for each position, whether the letters from there on make the formula certain.
fn certainty_on_prefix(formula: &Nnf, letters: &[Vec<u64>]) -> Vec<bool> {
    let certainty_of = |formula: &Nnf| certainty_on_prefix(formula, letters);
    let positions = 0..letters.len();
    match formula {
        Nnf::Literal(..) => letters.iter().map(|letter| formula.holds(letter)).collect(),
        Nnf::And(parts) => {
            let parts: Vec<_> = parts.iter().map(certainty_of).collect();
            positions.map(|at| parts.iter().all(|part| part[at])).collect()
        }
        Nnf::Or(parts) => {
            let parts: Vec<_> = parts.iter().map(certainty_of).collect();
            positions.map(|at| parts.iter().any(|part| part[at])).collect()
        }
        Nnf::Always(_) => vec![false; letters.len()],
        Nnf::Eventually(inner) => {
            let last_certain = certainty_of(inner).iter().rposition(|&is_certain| is_certain);
            positions.map(|at| last_certain.is_some_and(|last| last >= at)).collect()
        }
    }
}
