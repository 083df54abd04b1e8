//! Looking for a fair behaviour that violates a temporal formula.
//!
//! The negated formula and the fairness conditions are split in two. Conjuncts of the form "if this happens
//! infinitely often, so does that" become conditions on cycles; the rest becomes an automaton. A violation is
//! a reachable cycle of the graph's product with the automaton that meets every condition.

mod automaton;
mod cycles;
mod graph;
mod lasso;
mod normal;
mod product;
#[cfg(test)]
mod tests;

use interleave_eval::Formula;

pub(crate) use graph::Graph;
pub(crate) use lasso::{Lasso, holds_on_lasso};

pub(crate) enum Verdict {
    Holds,
    Violated(Lasso),
    TooLarge,
}

pub(crate) fn find_violation(
    graph: &Graph,
    fairness: &[Formula],
    property: &Formula,
    max_bytes: u64,
) -> Verdict {
    let mut verdict = Verdict::Holds;
    for case in normal::cases(fairness, property) {
        let Some(product) = product::Product::new(graph, &case, max_bytes) else {
            verdict = Verdict::TooLarge;
            continue;
        };
        if let Some(component) = cycles::nearest_fair_component(&product) {
            let lasso = lasso::through(&product, &component);
            let shorter = lasso.without_stuttering(graph);
            let letters: Vec<_> =
                shorter.steps.iter().map(|&(_, letter)| graph.letter(letter)).collect();
            let holds = |formula| holds_on_lasso(formula, &letters, shorter.loop_start);
            // A formula with a bare action in it can tell the two apart.
            return Verdict::Violated(if fairness.iter().all(holds) && !holds(property) {
                shorter
            } else {
                lasso
            });
        }
    }
    verdict
}
