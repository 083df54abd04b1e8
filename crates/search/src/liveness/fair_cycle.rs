//! The emptiness check for Streett acceptance, by refining strongly connected components (Emerson
//! and Lei).
//!
//! A component is fair if it has a response to every pair that one of its edges requests: a cycle
//! through all its edges then satisfies all pairs. If some pair is requested and never answered, a
//! fair cycle must avoid those requests. So their edges are banned, and what is left is decomposed
//! again. Each round bans another pair, which bounds the depth of the refinement.

use std::task::{Poll, ready};

use super::Budget;
use super::product::{Marks, Product};
use super::tarjan::{Subgraph, Tarjan, intersects};

/// The acceptance marks of a set of edges, as bit sets over the Streett pairs.
pub(super) struct MarkSummary {
    /// These pairs are requested by some edge and answered by none.
    pub unanswered: Vec<u64>,
    answered: Vec<u64>,
    requested_by_all: Vec<u64>,
    has_edges: bool,
}

impl MarkSummary {
    pub(super) fn new(words: usize) -> MarkSummary {
        MarkSummary {
            unanswered: vec![0; words],
            answered: vec![0; words],
            requested_by_all: vec![u64::MAX; words],
            has_edges: false,
        }
    }

    #[inline]
    fn clear(&mut self) {
        // One loop is faster than three calls of `fill` on what is usually a single word.
        for word in 0..self.unanswered.len() {
            self.unanswered[word] = 0;
            self.answered[word] = 0;
            self.requested_by_all[word] = u64::MAX;
        }
        self.has_edges = false;
    }

    #[inline]
    pub(super) fn add(&mut self, Marks { requests, responses }: Marks) {
        for word in 0..self.unanswered.len() {
            self.answered[word] |= responses[word];
            self.unanswered[word] = (self.unanswered[word] | requests[word]) & !self.answered[word];
            self.requested_by_all[word] &= requests[word];
        }
        self.has_edges = true;
    }

    pub(super) fn is_all_answered(&self) -> bool {
        self.unanswered.iter().all(|&word| word == 0)
    }
}

pub(super) struct FairComponent {
    pub subgraph: Subgraph,
    /// This is its lowest node, which is the nearest to an initial one.
    pub entry: u32,
}

/// Finds the fair component that is nearest to an initial state.
pub(super) struct FairCycleSearch {
    tarjan: Tarjan,
    /// These subgraphs are still to be decomposed.
    pending: Vec<Subgraph>,
    /// While the edges of Tarjan's current component are being read, this counts its nodes so far.
    scanned_nodes: Option<usize>,
    summary: MarkSummary,
    nearest: Option<FairComponent>,
}

impl FairCycleSearch {
    pub(super) fn new(product: &Product) -> FairCycleSearch {
        let whole = Subgraph {
            nodes: (0..product.nodes.len() as u32).collect(),
            banned_pairs: vec![0; product.mark_words],
        };
        FairCycleSearch {
            tarjan: Tarjan::new(product),
            pending: vec![whole],
            scanned_nodes: None,
            summary: MarkSummary::new(product.mark_words),
            nearest: None,
        }
    }

    pub(super) fn poll(
        &mut self,
        product: &Product,
        budget: &mut Budget,
    ) -> Poll<Option<FairComponent>> {
        loop {
            if self.scanned_nodes.is_some() {
                ready!(self.summarise_component(product, budget));
                self.classify_component();
            }
            if ready!(self.tarjan.poll_next(product, budget)) {
                if self.is_component_nearer() {
                    self.summary.clear();
                    self.scanned_nodes = Some(0);
                }
            } else if let Some(subgraph) = self.pending.pop() {
                self.tarjan.start(subgraph);
            } else {
                return Poll::Ready(self.nearest.take());
            }
        }
    }

    fn is_component_nearer(&self) -> bool {
        let Some(nearest) = &self.nearest else { return true };
        self.tarjan.component().iter().any(|&node| node < nearest.entry)
    }

    #[inline]
    fn summarise_component(&mut self, product: &Product, budget: &mut Budget) -> Poll<()> {
        let component = self.tarjan.component();
        for (index, &node) in component.iter().enumerate().skip(self.scanned_nodes.unwrap_or(0)) {
            if budget.is_spent() {
                self.scanned_nodes = Some(index);
                return Poll::Pending;
            }
            let edges = product.edges(node);
            budget.spend(1 + edges.len());
            for &edge in edges {
                if self.tarjan.is_in_component(product, edge) {
                    self.summary.add(product.marks(edge));
                }
            }
        }
        self.scanned_nodes = None;
        Poll::Ready(())
    }

    /// The component becomes the nearest fair one, is queued for refinement, or is dropped.
    #[inline]
    fn classify_component(&mut self) {
        let summary = &self.summary;
        let would_ban_every_edge = intersects(&summary.unanswered, &summary.requested_by_all);
        if !summary.has_edges || would_ban_every_edge {
            return;
        }
        let banned = self.tarjan.subgraph.banned_pairs.iter().zip(&summary.unanswered);
        let subgraph = Subgraph {
            nodes: self.tarjan.component().to_vec(),
            banned_pairs: banned.map(|(old, new)| old | new).collect(),
        };
        if summary.is_all_answered() {
            let entry = subgraph.nodes.iter().copied().min().unwrap_or(0);
            self.nearest = Some(FairComponent { subgraph, entry });
        } else {
            self.pending.push(subgraph);
        }
    }
}
