//! Automata-theoretic model checking of temporal properties (Vardi and Wolper).
//!
//! A violation is a fair behaviour that satisfies the negated property. That formula and the
//! fairness conditions are split in two (`nnf`). Conjuncts of the form "if this happens infinitely
//! often, so does that" become Streett pairs, and the rest becomes a `tableau`. A violation is then
//! a reachable cycle of the `product` of state graph and tableau that satisfies every pair
//! (`fair_cycle`), and it is reported as a `lasso`.
//!
//! Every edge of the graph is a real step with its true letter, and a state that has not been
//! expanded has no edges. So a violation in any part of the graph is a violation of the spec,
//! and the check may run before the search is over (`schedule`).

mod budget;
mod check;
mod fair_cycle;
mod graph;
mod lasso;
mod nnf;
mod product;
mod schedule;
mod semantics;
mod tableau;
mod tarjan;
#[cfg(test)]
mod tests;

pub(crate) use budget::Budget;
pub(crate) use check::{LivenessCheck, LivenessProblem, Verdict, Violation};
pub(crate) use graph::{Letter, StateGraph, has_atom, set_atom};
pub(crate) use schedule::Schedule;
