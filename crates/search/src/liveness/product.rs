//! The reachable part of the graph's product with an automaton. Nodes are numbered breadth-first.

use std::ops::Range;

use indexmap::IndexSet;

use super::Graph;
use super::automaton::Automaton;
use super::normal::Case;
use crate::Hasher;
use crate::examiner::Letter;

const NONE: u32 = u32::MAX;
/// What the search for cycles will need for each node, on top of the product itself.
const NODE_BYTES: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub state: u32,
    /// The node from which it was first reached and the kind of that edge, unless it is initial.
    pub parent: Option<(u32, u32)>,
    phase: u32,
    first_edge: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub target: u32,
    /// Indexes `Product::kinds`.
    pub kind: u32,
}

/// A letter, and a move of the automaton on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kind {
    pub letter: u32,
    /// Edges with the same number trigger and answer the same conditions.
    pub marks: u32,
    phase: u32,
}

pub(super) struct Product {
    pub nodes: Vec<Node>,
    edges: Vec<Edge>,
    pub kinds: Vec<Kind>,
    /// Each has a bit for each condition that it triggers, then as many words for those that it answers.
    marks: IndexSet<Vec<u64>, Hasher>,
    pub words: usize,
}

/// What is known about one state of the automaton.
struct Phase {
    /// By state of the graph.
    nodes: Vec<u32>,
    /// By letter.
    kinds: Vec<Option<Range<u32>>>,
}

impl Product {
    /// There is none if it would not fit in `max_bytes`.
    pub(super) fn new(graph: &Graph, case: &Case, max_bytes: u64) -> Option<Product> {
        let mut automaton = Automaton::new(&case.rest);
        let words = (case.conditions.len() + automaton.eventualities) / 64 + 1;
        let mut product = Product {
            nodes: Vec::new(),
            edges: Vec::new(),
            kinds: Vec::new(),
            marks: IndexSet::default(),
            words,
        };
        let new_phase =
            || Phase { nodes: vec![NONE; graph.len()], kinds: vec![None; graph.letter_count()] };
        let mut phases = vec![new_phase()];
        for state in 0..graph.initial.min(graph.len() as u32) {
            phases[0].nodes[state as usize] = state;
            product.nodes.push(Node { state, parent: None, phase: 0, first_edge: 0 });
        }
        let mut next = 0;
        while let Some(&Node { state, phase, .. }) = product.nodes.get(next) {
            product.nodes[next].first_edge = u32::try_from(product.edges.len()).ok()?;
            for &(target, letter) in
                graph.edges(state).iter().filter(|&&(target, _)| (target as usize) < graph.len())
            {
                let kinds = match phases[phase as usize].kinds[letter as usize].clone() {
                    Some(kinds) => kinds,
                    None => product.add_kinds(
                        &mut automaton,
                        case,
                        phase,
                        letter,
                        graph.letter(letter),
                    )?,
                };
                phases[phase as usize].kinds[letter as usize] = Some(kinds.clone());
                for kind in kinds {
                    let phase = product.kinds[kind as usize].phase;
                    while phases.len() <= phase as usize {
                        product.fits(graph, phases.len() + 1, max_bytes)?;
                        phases.push(new_phase());
                    }
                    let node = &mut phases[phase as usize].nodes[target as usize];
                    if *node == NONE {
                        *node = product.nodes.len() as u32;
                        product.nodes.push(Node {
                            state: target,
                            parent: Some((next as u32, kind)),
                            phase,
                            first_edge: 0,
                        });
                    }
                    product.edges.push(Edge { target: *node, kind });
                }
            }
            product.fits(graph, phases.len(), max_bytes)?;
            next += 1;
        }
        Some(product)
    }

    fn fits(&self, graph: &Graph, phases: usize, max_bytes: u64) -> Option<()> {
        let tables = phases as u64 * (4 * graph.len() + 12 * graph.letter_count()) as u64;
        let own = self.nodes.len() as u64 * NODE_BYTES as u64
            + self.edges.capacity() as u64 * 8
            + self.kinds.len() as u64 * 12;
        (tables + own <= max_bytes).then_some(())
    }

    fn add_kinds(
        &mut self,
        automaton: &mut Automaton,
        case: &Case,
        phase: u32,
        number: u32,
        letter: &Letter,
    ) -> Option<Range<u32>> {
        let first = self.kinds.len() as u32;
        for (phase, step) in automaton.moves(phase, letter)? {
            let conditions =
                case.conditions.iter().map(|c| (c.trigger.holds(letter), c.response.holds(letter)));
            let eventualities = (0..automaton.eventualities as u32)
                .map(|number| (true, !step.postponed.contains(&number)));
            let mut marks = vec![0; 2 * self.words];
            for (bit, (triggers, answers)) in conditions.chain(eventualities).enumerate() {
                marks[bit / 64] |= u64::from(triggers) << (bit % 64);
                marks[self.words + bit / 64] |= u64::from(answers) << (bit % 64);
            }
            self.kinds.push(Kind {
                letter: number,
                marks: self.marks.insert_full(marks).0 as u32,
                phase,
            });
        }
        Some(first..self.kinds.len() as u32)
    }

    #[inline]
    pub(super) fn edges(&self, node: u32) -> &[Edge] {
        let end = self
            .nodes
            .get(node as usize + 1)
            .map_or(self.edges.len(), |next| next.first_edge as usize);
        &self.edges[self.nodes[node as usize].first_edge as usize..end]
    }

    /// The conditions that an edge triggers, and those that it answers.
    #[inline]
    pub(super) fn marks(&self, edge: Edge) -> (&[u64], &[u64]) {
        self.marks[self.kinds[edge.kind as usize].marks as usize].split_at(self.words)
    }
}
