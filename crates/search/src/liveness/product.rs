//! The synchronous product of the state graph and a tableau, as far as it is reachable.
//!
//! A node pairs a state of the graph with a state of the tableau. Nodes are numbered breadth-first,
//! so a lower number is never further from an initial node. Each eventuality of the tableau counts
//! as one more Streett pair, whose request is always made.

use std::ops::Range;
use std::task::Poll;

use indexmap::IndexSet;
use interleave_eval::AtomId;

use super::graph::StateEdge;
use super::nnf::{StreettPair, ViolationCase};
use super::tableau::{Tableau, TooLarge};
use super::{Budget, Letter, StateGraph, has_atom, set_atom};
use crate::Hasher;

/// This covers a node itself and what the search for cycles will need for it.
const BYTES_PER_NODE: u64 = 64;
/// Expanding a tableau state takes about as long as visiting this many edges, for each transition.
const VISITS_PER_TRANSITION: usize = 64;
/// Every assignment to the undefined atoms of a letter is tried. With more, they count as needed.
const MAX_UNDEFINED_ATOMS: usize = 10;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub state: u32,
    /// The node was first reached from this node, by an edge of this kind. An initial node has
    /// none.
    pub parent: Option<(u32, u32)>,
    tableau_state: u32,
    first_edge: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub target: u32,
    /// This indexes `Product::edge_kinds`.
    pub kind: u32,
}

/// The edges of one kind read the same letter and take the same transition of the tableau.
#[derive(Clone, Copy, Debug)]
pub(super) struct EdgeKind {
    pub letter: u32,
    /// This indexes `Product::marks`.
    marks: u32,
    tableau_target: u32,
}

/// The acceptance marks of an edge are two bit sets over the Streett pairs.
#[derive(Clone, Copy)]
pub(super) struct Marks<'a> {
    pub requests: &'a [u64],
    pub responses: &'a [u64],
}

#[derive(Default)]
pub(super) struct Product {
    pub nodes: Vec<Node>,
    edges: Vec<Edge>,
    pub edge_kinds: Vec<EdgeKind>,
    /// Each entry holds the words of `Marks::requests`, then those of `Marks::responses`.
    marks: IndexSet<Vec<u64>, Hasher>,
    /// A bit set over the Streett pairs has this many words.
    pub mark_words: usize,
    /// The path to this node violates the property whatever follows it. It is the nearest such.
    pub bad_prefix_end: Option<u32>,
    /// The edges of this node depend on an atom that has no value there, so the product is
    /// unfinished.
    pub undefined_use: Option<(u32, AtomId)>,
}

impl Product {
    #[inline]
    pub(super) fn edges(&self, node: u32) -> &[Edge] {
        let next = self.nodes.get(node as usize + 1);
        let end = next.map_or(self.edges.len(), |next| next.first_edge as usize);
        &self.edges[self.nodes[node as usize].first_edge as usize..end]
    }

    #[inline]
    pub(super) fn marks(&self, edge: Edge) -> Marks<'_> {
        let words = &self.marks[self.edge_kinds[edge.kind as usize].marks as usize];
        let (requests, responses) = words.split_at(self.mark_words);
        Marks { requests, responses }
    }
}

/// The builder keeps these look-up tables for each state of the tableau.
struct TableauStateTables {
    /// For each state of the graph, this holds the number of its node plus one, or zero.
    nodes: Vec<u32>,
    /// For each letter that has been read, this holds a range of `Product::edge_kinds`.
    edge_kinds: Vec<Option<Range<u32>>>,
}

pub(super) struct ProductBuilder {
    product: Product,
    tableau: Tableau,
    pairs: Vec<StreettPair>,
    can_have_bad_prefix: bool,
    partial_atoms: Vec<AtomId>,
    tables: Vec<TableauStateTables>,
    /// Only the graph's states below this number take part.
    state_count: usize,
    max_bytes: u64,
    /// The nodes from this one on are the queue of the breadth-first search.
    next_node: usize,
}

impl ProductBuilder {
    pub(super) fn new(
        graph: &StateGraph,
        state_count: usize,
        case: ViolationCase,
        partial_atoms: Vec<AtomId>,
        max_bytes: u64,
    ) -> ProductBuilder {
        let tableau = Tableau::new(&case.tableau_conjuncts);
        let mark_words = (case.pairs.len() + tableau.eventualities) / 64 + 1;
        let mut builder = ProductBuilder {
            product: Product { mark_words, ..Product::default() },
            tableau,
            pairs: case.pairs,
            partial_atoms,
            can_have_bad_prefix: !case.has_property_pairs,
            tables: Vec::new(),
            state_count,
            max_bytes,
            next_node: 0,
        };
        builder.add_tables(graph);
        for state in 0..graph.initial_states.min(state_count as u32) {
            builder.find_or_add_node(state, 0, None);
        }
        builder
    }

    pub(super) fn poll(
        &mut self,
        graph: &StateGraph,
        budget: &mut Budget,
    ) -> Poll<Result<Product, TooLarge>> {
        while self.next_node < self.product.nodes.len() && self.product.undefined_use.is_none() {
            if budget.is_spent() {
                return Poll::Pending;
            }
            self.add_edges_of_next_node(graph, budget)?;
            self.check_size(graph, self.tables.len())?;
            self.next_node += 1;
        }
        Poll::Ready(Ok(std::mem::take(&mut self.product)))
    }

    #[inline]
    fn add_edges_of_next_node(
        &mut self,
        graph: &StateGraph,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        let source = self.next_node as u32;
        let node = &mut self.product.nodes[self.next_node];
        node.first_edge = u32::try_from(self.product.edges.len()).map_err(|_| TooLarge)?;
        let Node { state, tableau_state, .. } = *node;
        let edges = graph.edges(state);
        budget.spend(1 + edges.len());
        for &StateEdge { target, letter } in edges {
            if target as usize >= self.state_count {
                continue;
            }
            let kinds = match &self.tables[tableau_state as usize].edge_kinds[letter as usize] {
                Some(kinds) => kinds.clone(),
                None => self.add_edge_kinds(graph, tableau_state, letter, budget)?,
            };
            for kind in kinds {
                let tableau_target = self.product.edge_kinds[kind as usize].tableau_target;
                let target = self.find_or_add_node(target, tableau_target, Some((source, kind)));
                self.product.edges.push(Edge { target, kind });
            }
        }
        Ok(())
    }

    #[inline]
    fn find_or_add_node(
        &mut self,
        state: u32,
        tableau_state: u32,
        parent: Option<(u32, u32)>,
    ) -> u32 {
        let entry = &mut self.tables[tableau_state as usize].nodes[state as usize];
        if *entry == 0 {
            let product = &mut self.product;
            if self.can_have_bad_prefix && self.tableau.accepts_everything(tableau_state) {
                product.bad_prefix_end.get_or_insert(product.nodes.len() as u32);
            }
            product.nodes.push(Node { state, parent, tableau_state, first_edge: 0 });
            *entry = product.nodes.len() as u32;
        }
        *entry - 1
    }

    #[cold]
    fn add_edge_kinds(
        &mut self,
        graph: &StateGraph,
        tableau_state: u32,
        letter_number: u32,
        budget: &mut Budget,
    ) -> Result<Range<u32>, TooLarge> {
        let letter = graph.letter(letter_number);
        let first = self.product.edge_kinds.len() as u32;
        let transitions = self.marked_transitions(tableau_state, letter)?;
        budget.spend(VISITS_PER_TRANSITION * (1 + transitions.len()));
        if let Some(atom) = self.needed_undefined_atom(tableau_state, letter, &transitions)? {
            self.product.undefined_use = Some((self.next_node as u32, atom));
        }
        for (target, marks) in transitions {
            self.product.edge_kinds.push(EdgeKind {
                letter: letter_number,
                marks: self.product.marks.insert_full(marks).0 as u32,
                tableau_target: target,
            });
            while self.tables.len() <= target as usize {
                self.check_size(graph, self.tables.len() + 1)?;
                self.add_tables(graph);
            }
        }
        let kinds = first..self.product.edge_kinds.len() as u32;
        self.tables[tableau_state as usize].edge_kinds[letter_number as usize] =
            Some(kinds.clone());
        Ok(kinds)
    }

    /// Returns the target and the acceptance marks of each transition that reads the letter.
    fn marked_transitions(
        &mut self,
        tableau_state: u32,
        letter: &Letter,
    ) -> Result<Vec<(u32, Vec<u64>)>, TooLarge> {
        let words = self.product.mark_words;
        let mut marked = Vec::new();
        for transition in self.tableau.transitions(tableau_state, letter)? {
            let pairs = self.pairs.iter();
            let pairs = pairs.map(|pair| (pair.request.holds(letter), pair.response.holds(letter)));
            let eventualities = (0..self.tableau.eventualities as u32)
                .map(|number| (true, !transition.postponed.contains(&number)));
            let mut marks = vec![0; 2 * words];
            for (bit, (requests, responds)) in pairs.chain(eventualities).enumerate() {
                marks[bit / 64] |= u64::from(requests) << (bit % 64);
                marks[words + bit / 64] |= u64::from(responds) << (bit % 64);
            }
            marked.push((transition.target, marks));
        }
        Ok(marked)
    }

    /// Finds an atom that has no value in the letter, although a value would change the
    /// transitions. So `Q` in `P ~> Q` may be undefined wherever no `P` is waiting for it, as in
    /// TLC.
    fn needed_undefined_atom(
        &mut self,
        tableau_state: u32,
        letter: &Letter,
        transitions: &[(u32, Vec<u64>)],
    ) -> Result<Option<AtomId>, TooLarge> {
        let mut undefined = self.partial_atoms.clone();
        undefined.retain(|&atom| has_atom(letter, atom + 1));
        if undefined.len() > MAX_UNDEFINED_ATOMS {
            return Ok(Some(undefined[0]));
        }
        for subset in 1..1usize << undefined.len() {
            let mut completed = letter.to_vec();
            for (bit, &atom) in undefined.iter().enumerate() {
                if subset >> bit & 1 == 1 {
                    set_atom(&mut completed, atom);
                }
            }
            if self.marked_transitions(tableau_state, &completed)? != transitions {
                return Ok(Some(undefined[subset.ilog2() as usize]));
            }
        }
        Ok(None)
    }

    fn add_tables(&mut self, graph: &StateGraph) {
        self.tables.push(TableauStateTables {
            nodes: vec![0; self.state_count],
            edge_kinds: vec![None; graph.letter_count()],
        });
    }

    fn check_size(&self, graph: &StateGraph, tableau_states: usize) -> Result<(), TooLarge> {
        let per_tableau_state = 4 * self.state_count as u64 + 12 * graph.letter_count() as u64;
        let bytes = tableau_states as u64 * per_tableau_state
            + self.product.nodes.len() as u64 * BYTES_PER_NODE
            + self.product.edges.capacity() as u64 * size_of::<Edge>() as u64
            + self.product.edge_kinds.len() as u64 * size_of::<EdgeKind>() as u64;
        if bytes <= self.max_bytes { Ok(()) } else { Err(TooLarge) }
    }
}
