//! Behaviours that end in a loop: making a short one, and evaluating a formula on one.

use std::collections::VecDeque;

use hashbrown::HashMap;
use interleave_eval::Formula;

use super::Graph;
use super::cycles::{Component, Debts, overlap};
use super::normal::spelt_out;
use super::product::{Edge, Product};
use crate::Hasher;
use crate::examiner::has;

#[derive(Clone, Debug)]
pub(crate) struct Lasso {
    /// Each state, with the letter of the edge that leaves it.
    pub steps: Vec<(u32, u32)>,
    pub loop_start: usize,
}

/// The shortest way to the component, then a cycle in it that goes each time to the nearest edge it still needs.
pub(super) fn through(product: &Product, component: &Component) -> Lasso {
    let entry = component.nodes.iter().copied().min().unwrap_or(0);
    let step = |(node, kind): (u32, u32)| {
        (product.nodes[node as usize].state, product.kinds[kind as usize].letter)
    };
    let parent = |node: u32| product.nodes[node as usize].parent;
    let mut steps: Vec<_> =
        std::iter::successors(parent(entry), |&(node, _)| parent(node)).map(step).collect();
    steps.reverse();
    let (loop_start, mut at, mut debts) = (steps.len(), entry, Debts::new(product.words));
    let mut is_member = vec![false; product.nodes.len()];
    component.nodes.iter().for_each(|&node| is_member[node as usize] = true);
    let is_inside = |edge: Edge| is_member[edge.target as usize] && component.allows(product, edge);
    while steps.len() == loop_start || at != entry || !debts.are_paid() {
        let is_wanted = |edge: Edge| {
            if debts.are_paid() {
                edge.target == entry
            } else {
                overlap(&debts.open, product.marks(edge).1)
            }
        };
        let Some(path) = path_to_edge(product, at, is_inside, is_wanted) else { break };
        for (source, edge) in path {
            debts.add(product.marks(edge));
            steps.push(step((source, edge.kind)));
            at = edge.target;
        }
    }
    Lasso { steps, loop_start }
}

fn path_to_edge(
    product: &Product,
    start: u32,
    is_inside: impl Fn(Edge) -> bool,
    is_wanted: impl Fn(Edge) -> bool,
) -> Option<Vec<(u32, Edge)>> {
    let mut reached_by: HashMap<u32, Option<(u32, Edge)>, Hasher> =
        [(start, None)].into_iter().collect();
    let mut queue = VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        for &edge in product.edges(node).iter().filter(|&&edge| is_inside(edge)) {
            if is_wanted(edge) {
                let mut path: Vec<_> =
                    std::iter::successors(Some((node, edge)), |(node, _)| reached_by[node])
                        .collect();
                path.reverse();
                return Some(path);
            }
            reached_by.entry(edge.target).or_insert_with(|| {
                queue.push_back(edge.target);
                Some((node, edge))
            });
        }
    }
    None
}

impl Lasso {
    /// The same behaviour without steps that stand still, and with the loop starting as early as it can.
    pub(super) fn without_stuttering(&self, graph: &Graph) -> Lasso {
        let target = |at: usize| self.steps.get(at + 1).unwrap_or(&self.steps[self.loop_start]).0;
        let moves =
            |&at: &usize| graph.edges(self.steps[at].0)[0] != (target(at), self.steps[at].1);
        let kept = |range: std::ops::Range<usize>| {
            range.filter(moves).map(|at| self.steps[at]).collect::<Vec<_>>()
        };
        let (mut steps, mut cycle) =
            (kept(0..self.loop_start), kept(self.loop_start..self.steps.len()));
        if cycle.is_empty() {
            cycle.push(self.steps[self.loop_start]);
        }
        while steps.last().is_some() && steps.last() == cycle.last() {
            steps.pop();
            cycle.rotate_right(1);
        }
        let loop_start = steps.len();
        steps.extend(cycle);
        Lasso { steps, loop_start }
    }
}

/// Evaluates the formula straight from its meaning, as a check on the automaton and the search for cycles.
pub(crate) fn holds_on_lasso(
    formula: &Formula,
    letters: &[impl AsRef<[u64]>],
    loop_start: usize,
) -> bool {
    truth_at_each(formula, letters, loop_start)[0]
}

fn truth_at_each(formula: &Formula, letters: &[impl AsRef<[u64]>], loop_start: usize) -> Vec<bool> {
    let of = |formula| truth_at_each(formula, letters, loop_start);
    let join = |parts: &[Formula], decisive: bool| {
        let parts: Vec<_> =
            parts.iter().map(|part| truth_at_each(part, letters, loop_start)).collect();
        (0..letters.len())
            .map(|at| parts.iter().any(|part| part[at] == decisive) == decisive)
            .collect()
    };
    let from_here_on = |truths: Vec<bool>, decisive: bool| {
        let last = truths.iter().rposition(|&truth| truth == decisive);
        (0..truths.len())
            .map(|at| last.is_some_and(|last| last >= at.min(loop_start)) == decisive)
            .collect()
    };
    match formula {
        Formula::Atom(atom) => letters.iter().map(|letter| has(letter.as_ref(), *atom)).collect(),
        Formula::Not(inner) => of(inner).into_iter().map(|truth| !truth).collect(),
        Formula::And(parts) => join(parts, false),
        Formula::Or(parts) => join(parts, true),
        Formula::Always(inner) => from_here_on(of(inner), false),
        Formula::Eventually(inner) => from_here_on(of(inner), true),
        Formula::Fair(fairness) => truth_at_each(&spelt_out(*fairness), letters, loop_start),
    }
}
