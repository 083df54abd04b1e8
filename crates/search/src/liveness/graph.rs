//! The state graph in compressed sparse row form, with a letter on each edge.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use interleave_eval::AtomId;

use crate::Hasher;

/// A letter of the automaton's alphabet says which of the plan's atoms hold in one step. It has one
/// bit for each atom.
pub(crate) type Letter = [u64];

pub(crate) fn has_atom(letter: &Letter, atom: AtomId) -> bool {
    letter[atom / 64] >> (atom % 64) & 1 == 1
}

pub(crate) fn set_atom(letter: &mut Letter, atom: AtomId) {
    letter[atom / 64] |= 1 << (atom % 64);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct StateEdge {
    pub target: u32,
    /// This is the number of the edge's letter. Equal letters share a number.
    pub letter: u32,
}

/// Edges must be added in order of their sources, and a state's first edge must be its stuttering
/// step. A state that was never expanded has no edges, so no behaviour ends in it.
pub(crate) struct StateGraph {
    /// The states numbered below this are initial.
    pub initial_states: u32,
    /// This holds the index in `edges` of each expanded state's first edge.
    first_edges: Vec<usize>,
    edges: Vec<StateEdge>,
    letter_words: usize,
    /// The distinct letters stand end to end, in the order of their numbers.
    letters: Vec<u64>,
    letter_numbers: HashTable<u32>,
}

impl StateGraph {
    pub(crate) fn new(letter_words: usize) -> StateGraph {
        StateGraph {
            initial_states: 0,
            first_edges: Vec::new(),
            edges: Vec::new(),
            letter_words,
            letters: Vec::new(),
            letter_numbers: HashTable::new(),
        }
    }

    #[inline]
    pub(crate) fn add_edge(&mut self, source: u32, target: u32, letter: &Letter) {
        if self.first_edges.len() <= source as usize {
            self.first_edges.resize(source as usize + 1, self.edges.len());
        }
        let letter = self.intern(letter);
        self.edges.push(StateEdge { target, letter });
    }

    #[inline]
    fn intern(&mut self, letter: &Letter) -> u32 {
        let hash = |letter: &Letter| Hasher::default().hash_one(letter);
        // A letter is usually one word, too short for a call of `memcmp` to pay.
        let is_same = |&number: &u32| self.letter(number).iter().zip(letter).all(|(a, b)| a == b);
        if let Some(&number) = self.letter_numbers.find(hash(letter), is_same) {
            return number;
        }
        let number = self.letter_count() as u32;
        let words = self.letter_words;
        self.letters.extend_from_slice(letter);
        let rehash = |&number: &u32| hash(&self.letters[number as usize * words..][..words]);
        self.letter_numbers.insert_unique(hash(letter), number, rehash);
        number
    }

    pub(crate) fn expanded_states(&self) -> usize {
        self.first_edges.len()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Counts the states whose edges begin among the first `edges`.
    pub(super) fn states_within(&self, edges: usize) -> usize {
        self.first_edges.partition_point(|&first| first < edges)
    }

    #[inline]
    pub(super) fn edges(&self, state: u32) -> &[StateEdge] {
        let first = |state: usize| self.first_edges.get(state).copied().unwrap_or(self.edges.len());
        &self.edges[first(state as usize)..first(state as usize + 1)]
    }

    /// The state must have been expanded.
    pub(super) fn stuttering_edge(&self, state: u32) -> StateEdge {
        self.edges(state)[0]
    }

    pub(super) fn letter_count(&self) -> usize {
        self.letters.len() / self.letter_words
    }

    #[inline]
    pub(super) fn letter(&self, number: u32) -> &Letter {
        &self.letters[number as usize * self.letter_words..][..self.letter_words]
    }

    pub(crate) fn bytes(&self) -> usize {
        8 * (self.first_edges.capacity() + self.edges.capacity() + 2 * self.letters.capacity())
    }
}
