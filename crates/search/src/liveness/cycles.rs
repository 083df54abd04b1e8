//! Finding a strongly connected part of the product in which every triggered condition is answered.
//!
//! A component that triggers a condition and never answers it may still hold a fair cycle that avoids the
//! trigger, so those edges are banned and the component is taken apart again (Emerson and Lei).

use super::product::{Edge, Product};

#[derive(Clone, Debug)]
pub(super) struct Component {
    pub nodes: Vec<u32>,
    /// The conditions that no edge may trigger.
    banned: Vec<u64>,
}

impl Component {
    #[inline]
    pub(super) fn allows(&self, product: &Product, edge: Edge) -> bool {
        !overlap(&self.banned, product.marks(edge).0)
    }
}

#[inline]
pub(super) fn overlap(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}

/// The conditions that some edges trigger and none of them answers.
pub(super) struct Debts {
    triggered: Vec<u64>,
    answered: Vec<u64>,
    pub open: Vec<u64>,
}

impl Debts {
    pub(super) fn new(words: usize) -> Debts {
        Debts { triggered: vec![0; words], answered: vec![0; words], open: vec![0; words] }
    }

    fn clear(&mut self) {
        (0..self.open.len()).for_each(|word| {
            (self.triggered[word], self.answered[word], self.open[word]) = (0, 0, 0)
        });
    }

    #[inline]
    pub(super) fn add(&mut self, (triggers, answers): (&[u64], &[u64])) {
        for word in 0..self.open.len() {
            self.triggered[word] |= triggers[word];
            self.answered[word] |= answers[word];
            self.open[word] = self.triggered[word] & !self.answered[word];
        }
    }

    pub(super) fn are_paid(&self) -> bool {
        self.open.iter().all(|&word| word == 0)
    }
}

const UNVISITED: u32 = 0;
/// Also the mark of a node outside the part being taken apart.
const DONE: u32 = u32::MAX;

/// The fair component that is nearest to an initial state.
pub(super) fn nearest_fair_component(product: &Product) -> Option<Component> {
    let all = Component {
        nodes: (0..product.nodes.len() as u32).collect(),
        banned: vec![0; product.words],
    };
    let (mut open, mut best): (_, Option<(u32, Component)>) = (vec![all], None);
    let (mut order, mut debts) = (vec![DONE; product.nodes.len()], Debts::new(product.words));
    while let Some(part) = open.pop() {
        each_component(product, &part, &mut order, |nodes, is_inside| {
            let nearest = nodes.iter().copied().min().unwrap_or(DONE);
            if best.as_ref().is_some_and(|&(best, _)| best <= nearest) {
                return;
            }
            let inner_edges = || {
                let edges = nodes.iter().flat_map(|&node| product.edges(node));
                edges.filter(|&&edge| is_inside(edge.target) && part.allows(product, edge))
            };
            debts.clear();
            if inner_edges().map(|&edge| debts.add(product.marks(edge))).count() == 0 {
                return;
            }
            let narrowed = || {
                let banned =
                    part.banned.iter().zip(&debts.open).map(|(old, new)| old | new).collect();
                Component { nodes: nodes.to_vec(), banned }
            };
            if debts.are_paid() {
                best = Some((nearest, narrowed()));
            } else if inner_edges().any(|&edge| !overlap(&debts.open, product.marks(edge).0)) {
                open.push(narrowed());
            }
        });
    }
    best.map(|(_, component)| component)
}

/// Tarjan's algorithm, without recursion. Gives each component with a test for its members.
fn each_component(
    product: &Product,
    part: &Component,
    order: &mut [u32],
    mut found: impl FnMut(&[u32], &dyn Fn(u32) -> bool),
) {
    part.nodes.iter().for_each(|&node| order[node as usize] = UNVISITED);
    let has_bans = part.banned.iter().any(|&word| word != 0);
    // A node's order is its place on `stack`, from 1. The path holds nodes, next edges and lowest orders reached.
    let (mut stack, mut path): (Vec<u32>, Vec<(u32, u32, u32)>) = (Vec::new(), Vec::new());
    for &root in &part.nodes {
        let mut entering = (order[root as usize] == UNVISITED).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                stack.push(node);
                order[node as usize] = stack.len() as u32;
                path.push((node, 0, stack.len() as u32));
            }
            let Some((node, next_edge, lowest)) = path.last_mut() else { break };
            for &edge in &product.edges(*node)[*next_edge as usize..] {
                *next_edge += 1;
                match order[edge.target as usize] {
                    DONE => {}
                    _ if has_bans && !part.allows(product, edge) => {}
                    UNVISITED => {
                        entering = Some(edge.target);
                        break;
                    }
                    reached => *lowest = reached.min(*lowest),
                }
            }
            if entering.is_some() {
                continue;
            }
            let (own, lowest) = (order[*node as usize], *lowest);
            path.pop();
            if lowest == own {
                found(&stack[own as usize - 1..], &|node| {
                    (own..DONE).contains(&order[node as usize])
                });
                stack.drain(own as usize - 1..).for_each(|node| order[node as usize] = DONE);
            } else if let Some((_, _, outer)) = path.last_mut() {
                *outer = lowest.min(*outer);
            }
        }
    }
}
