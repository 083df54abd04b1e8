//! Tarjan's algorithm for strongly connected components, with an explicit stack so that it can
//! pause and cannot overflow.
//!
//! A depth-first search keeps the nodes whose component is unfinished on a stack. A node's lowlink
//! is the lowest place on that stack that it is known to reach. When the search leaves a node whose
//! lowlink is its own place, that node and all above it form a component.

use std::task::Poll;

use super::Budget;
use super::product::{Edge, Product};

/// Some nodes of the product, with the edges among them that request no banned Streett pair.
#[derive(Clone, Debug, Default)]
pub(super) struct Subgraph {
    pub nodes: Vec<u32>,
    pub banned_pairs: Vec<u64>,
}

impl Subgraph {
    #[inline]
    pub(super) fn allows(&self, product: &Product, edge: Edge) -> bool {
        !intersects(&self.banned_pairs, product.marks(edge).requests)
    }
}

#[inline]
pub(super) fn intersects(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}

const UNVISITED: u32 = 0;
/// This marks a node whose component has been removed, and any node outside the subgraph.
const FINISHED: u32 = u32::MAX;

/// A node on the path of the depth-first search.
struct Frame {
    node: u32,
    next_edge: u32,
    lowlink: u32,
}

pub(super) struct Tarjan {
    pub subgraph: Subgraph,
    /// Without bans, the marks of an edge need not be looked up.
    has_bans: bool,
    /// This holds each node's place on `stack`, counted from 1, or `UNVISITED` or `FINISHED`.
    places: Vec<u32>,
    stack: Vec<u32>,
    path: Vec<Frame>,
    /// The nodes of the subgraph before this index are all visited.
    next_root: usize,
    /// The component that was found last is `stack[component_start..]`.
    component_start: Option<usize>,
}

impl Tarjan {
    /// The search starts with an empty subgraph.
    pub(super) fn new(product: &Product) -> Tarjan {
        Tarjan {
            subgraph: Subgraph::default(),
            has_bans: false,
            places: vec![FINISHED; product.nodes.len()],
            stack: Vec::new(),
            path: Vec::new(),
            next_root: 0,
            component_start: None,
        }
    }

    /// Moves on to another subgraph. The one before it must have no components left.
    pub(super) fn start(&mut self, subgraph: Subgraph) {
        for &node in &subgraph.nodes {
            self.places[node as usize] = UNVISITED;
        }
        self.has_bans = subgraph.banned_pairs.iter().any(|&word| word != 0);
        self.subgraph = subgraph;
        self.next_root = 0;
    }

    /// Returns the nodes of the component that was found last.
    #[inline]
    pub(super) fn component(&self) -> &[u32] {
        &self.stack[self.component_start.unwrap_or(self.stack.len())..]
    }

    /// Whether an edge that leaves a node of that component belongs to the component.
    #[inline]
    pub(super) fn is_in_component(&self, product: &Product, edge: Edge) -> bool {
        let place = self.places[edge.target as usize];
        place != FINISHED
            && self.component_start.is_some_and(|start| place as usize > start)
            && (!self.has_bans || self.subgraph.allows(product, edge))
    }

    /// Finds the next component, and returns false if the subgraph has no more.
    #[inline]
    pub(super) fn poll_next(&mut self, product: &Product, budget: &mut Budget) -> Poll<bool> {
        if let Some(start) = self.component_start.take() {
            for node in self.stack.drain(start..) {
                self.places[node as usize] = FINISHED;
            }
        }
        while !budget.is_spent() {
            if self.path.is_empty() {
                let Some(&root) = self.subgraph.nodes.get(self.next_root) else {
                    return Poll::Ready(false);
                };
                self.next_root += 1;
                budget.spend(1);
                if self.places[root as usize] == UNVISITED {
                    self.enter(root, product, budget);
                }
            } else if let Some(child) = self.next_unvisited_child(product) {
                self.enter(child, product, budget);
            } else {
                self.leave();
                budget.spend(1);
                if self.component_start.is_some() {
                    return Poll::Ready(true);
                }
            }
        }
        Poll::Pending
    }

    #[inline]
    fn enter(&mut self, node: u32, product: &Product, budget: &mut Budget) {
        budget.spend(product.edges(node).len());
        self.stack.push(node);
        let place = self.stack.len() as u32;
        self.places[node as usize] = place;
        self.path.push(Frame { node, next_edge: 0, lowlink: place });
    }

    /// Edges to nodes on the stack lower the lowlink on the way.
    #[inline]
    fn next_unvisited_child(&mut self, product: &Product) -> Option<u32> {
        let frame = self.path.last_mut()?;
        for &edge in &product.edges(frame.node)[frame.next_edge as usize..] {
            frame.next_edge += 1;
            match self.places[edge.target as usize] {
                FINISHED => {}
                _ if self.has_bans && !self.subgraph.allows(product, edge) => {}
                UNVISITED => return Some(edge.target),
                place => frame.lowlink = frame.lowlink.min(place),
            }
        }
        None
    }

    #[inline]
    fn leave(&mut self) {
        let Some(Frame { node, lowlink, .. }) = self.path.pop() else { return };
        if lowlink == self.places[node as usize] {
            self.component_start = Some(lowlink as usize - 1);
        } else if let Some(parent) = self.path.last_mut() {
            parent.lowlink = parent.lowlink.min(lowlink);
        }
    }
}
