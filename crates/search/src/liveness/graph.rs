//! The state graph, with a letter on each edge.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::Hasher;
use crate::examiner::Letter;

/// Edges arrive in order of their sources, and a state's first edge is that of standing still. A state that
/// was never explored has none, so no behaviour ends in it.
pub(crate) struct Graph {
    /// The states numbered below this are initial.
    pub initial: u32,
    /// By state: its first edge.
    starts: Vec<usize>,
    /// Targets and the numbers of letters.
    edges: Vec<(u32, u32)>,
    letter_words: usize,
    letters: Vec<u64>,
    letter_numbers: HashTable<u32>,
}

impl Graph {
    pub(crate) fn new(letter_words: usize) -> Graph {
        let (starts, edges, letters) = Default::default();
        Graph { initial: 0, starts, edges, letter_words, letters, letter_numbers: HashTable::new() }
    }

    #[inline]
    pub(crate) fn add_edge(&mut self, source: u32, target: u32, letter: &Letter) {
        if self.starts.len() <= source as usize {
            self.starts.resize(source as usize + 1, self.edges.len());
        }
        let hash = |letter: &Letter| Hasher::default().hash_one(letter);
        let is_same = |&number: &u32| self.letter(number).iter().zip(letter).all(|(a, b)| a == b);
        let number =
            self.letter_numbers.find(hash(letter), is_same).copied().unwrap_or_else(|| {
                let (number, words) = (self.letter_count() as u32, self.letter_words);
                self.letters.extend_from_slice(letter);
                let rehash =
                    |&number: &u32| hash(&self.letters[number as usize * words..][..words]);
                self.letter_numbers.insert_unique(hash(letter), number, rehash);
                number
            });
        self.edges.push((target, number));
    }

    /// How many states are explored.
    pub(crate) fn len(&self) -> usize {
        self.starts.len()
    }

    #[inline]
    pub(crate) fn edges(&self, state: u32) -> &[(u32, u32)] {
        let start = |state: usize| self.starts.get(state).copied().unwrap_or(self.edges.len());
        &self.edges[start(state as usize)..start(state as usize + 1)]
    }

    pub(crate) fn letter_count(&self) -> usize {
        self.letters.len() / self.letter_words
    }

    #[inline]
    pub(crate) fn letter(&self, number: u32) -> &Letter {
        &self.letters[number as usize * self.letter_words..][..self.letter_words]
    }

    pub(crate) fn bytes(&self) -> usize {
        8 * (self.starts.capacity() + self.edges.capacity() + 2 * self.letters.capacity())
    }
}
