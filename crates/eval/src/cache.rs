//! Memoisation by dynamic dependencies: results are remembered by what the evaluation read.
//!
//! Evaluation is deterministic, so the values read so far fix which slot is read next. A cache is
//! the decision tree of those reads, as in Acar, Blelloch and Harper's selective memoisation. A
//! look-up follows it through the current state and runs no code.
//!
//! Each cache keeps accounts of what it saves and costs. One that does not pay is emptied, and
//! skips look-ups for a while.

use std::ops::{Index, IndexMut};

use crate::WordMap;
use crate::values::{Heap, Value};

pub(crate) type CacheId = u32;

/// An edge of the decision tree leads to this node.
#[derive(Clone, Copy, Debug, Default)]
struct Child {
    /// The node tests this slot, or the next argument if this is `ARGUMENT`. A leaf has `LEAF`.
    test: u32,
    /// This is the node's number, or a leaf's result.
    id: u32,
}

const ARGUMENT: u32 = u32::MAX - 1;
const LEAF: u32 = u32::MAX;

/// A step down the tree costs this much work, in instructions.
const STEP_COST: u64 = 2;
/// A step costs this much in a tree that is too large for the processor's cache.
const SLOW_STEP_COST: u64 = 8;
const LARGE_TREE: usize = 1 << 15;
/// A new edge costs this much.
const GROWTH_COST: u64 = 30;
const MISSES_BEFORE_REVIEW: u64 = 2_048;
const MAX_EDGES: usize = 1 << 19;
const EDGE_BYTES: usize = 48;
/// Once all caches together have this many edges, even moderate ones are emptied.
const MAX_TOTAL_EDGES: usize = 1 << 21;
/// One evaluation interns at most this many words of long arguments and results. Otherwise a
/// recursion that grows a value would keep a copy of every stage.
const MAX_INTERNED_WORDS: usize = 1 << 22;

#[derive(Clone, Debug, Default)]
pub(crate) struct Cache {
    root: Option<Child>,
    /// This maps a node's number and a value to a child.
    edges: WordMap<Child>,
    /// A leaf points into these when its result is more than one word.
    pub words: Vec<u32>,
    lookups: u64,
    /// The cache is not consulted until this many look-ups have passed.
    wake_at: u64,
    statistics: Statistics,
}

/// These are the accounts since the last review.
#[derive(Clone, Copy, Debug, Default)]
struct Statistics {
    hits: u64,
    misses: u64,
    work: u64,
    reads: u64,
    growth: u64,
    /// The cache has passed this many reviews.
    round: u32,
}

#[inline(always)]
fn edge(node: u32, value: Value) -> u64 {
    u64::from(node) << 32 | u64::from(value.bits())
}

impl Cache {
    /// Counts a look-up, and says whether to make it.
    #[inline(always)]
    pub(crate) fn is_awake(&mut self) -> bool {
        self.lookups += 1;
        self.lookups > self.wake_at
    }

    /// Follows the tree, with `read` for the slots, and returns the result at the leaf.
    #[inline(always)]
    pub(crate) fn find(
        &mut self,
        args: &[Value],
        mut read: impl FnMut(usize) -> Value,
    ) -> Option<u32> {
        let mut link = self.root?;
        for &arg in args {
            link = self.edges.get(edge(link.id, arg))?;
        }
        while link.test != LEAF {
            link = self.edges.get(edge(link.id, read(link.test as usize)))?;
        }
        self.statistics.hits += 1;
        Some(link.id)
    }

    /// Records the result of an evaluation that first read the slots `reads`, in that order.
    pub(crate) fn insert(&mut self, args: &[Value], reads: &[u32], slots: &[Value], result: u32) {
        let by_argument = args.iter().map(|&arg| (ARGUMENT, arg));
        let mut path =
            by_argument.chain(reads.iter().map(|&slot| (slot, slots[slot as usize]))).peekable();
        let before = self.edges.count();
        let link_to = |next: Option<&(u32, Value)>, id: usize| match next {
            Some(&(test, _)) => Child { test, id: id as u32 },
            None => Child { test: LEAF, id: result },
        };
        let mut link = *self.root.get_or_insert(link_to(path.peek(), 0));
        while let Some((test, value)) = path.next() {
            // A constant that is computed once may make an earlier evaluation read more than a
            // later one.
            if link.test != test {
                break;
            }
            let fresh = link_to(path.peek(), self.edges.count() + 1);
            link = self.edges.get_or_insert(edge(link.id, value), fresh);
        }
        self.statistics.reads += (args.len() + reads.len()) as u64;
        self.statistics.growth += (self.edges.count() - before) as u64;
    }

    /// Accounts for a miss that cost `work`, and puts the cache to sleep if it has not been paying.
    pub(crate) fn record_miss(&mut self, work: u64) {
        let statistics = &mut self.statistics;
        statistics.misses += 1;
        statistics.work += work;
        if statistics.misses < MISSES_BEFORE_REVIEW << statistics.round.min(6) {
            return;
        }
        let saved = statistics.hits as f64 * statistics.work as f64 / statistics.misses as f64;
        let walked = (statistics.hits + statistics.misses) as f64 * statistics.reads as f64
            / statistics.misses as f64;
        let step_cost = if self.edges.count() < LARGE_TREE { STEP_COST } else { SLOW_STEP_COST };
        let spent = walked * step_cost as f64 + (statistics.growth * GROWTH_COST) as f64;
        // A young cache is still filling, so it is given credit.
        let credit = if statistics.round < 2 { 3.0 } else { 1.0 };
        if saved * credit < spent {
            *self = Cache { lookups: self.lookups, wake_at: self.lookups * 16, ..Cache::default() };
        } else {
            *statistics = Statistics { round: statistics.round + 1, ..Statistics::default() };
        }
    }

    /// Empties the cache if it is full. In a breadth-first search the recent entries are the useful
    /// ones.
    fn evict_if_full(&mut self, is_memory_tight: bool) {
        let size = self.size();
        if size >= MAX_EDGES || (is_memory_tight && size >= MAX_EDGES / 64) {
            self.root = None;
            self.edges = WordMap::default();
            self.words = Vec::new();
        }
    }

    /// Returns the size in edges, with the words counted at their worth in edges.
    fn size(&self) -> usize {
        self.edges.count() + self.words.len() / 8
    }
}

/// This holds all the caches of a machine, and keeps their total size in bounds.
#[derive(Clone, Default)]
pub(crate) struct CacheTable {
    caches: Vec<Cache>,
    total_size: usize,
    /// The current evaluation has interned this many words of long values.
    interned_words: usize,
}

impl CacheTable {
    pub(crate) fn add(&mut self) -> CacheId {
        self.caches.push(Cache::default());
        self.caches.len() as CacheId - 1
    }

    /// Makes room in a cache, and lets `change` add to it.
    #[inline]
    pub(crate) fn update(&mut self, id: CacheId, change: impl FnOnce(&mut Cache)) {
        let cache = &mut self.caches[id as usize];
        self.total_size -= cache.size();
        cache.evict_if_full(self.total_size > MAX_TOTAL_EDGES);
        change(cache);
        self.total_size += cache.size();
    }

    /// Returns the permanent handle of an argument or result, if it is worth having one.
    #[inline(always)]
    pub(crate) fn intern(&mut self, heap: &mut Heap, value: Value) -> Option<Value> {
        if !value.is_scratch() {
            return Some(value);
        }
        let mut allowance = MAX_INTERNED_WORDS - self.interned_words;
        let permanent = heap.intern_within(value, &mut allowance);
        self.interned_words = MAX_INTERNED_WORDS - allowance;
        permanent
    }

    #[inline(always)]
    pub(crate) fn renew_allowance(&mut self) {
        self.interned_words = 0;
    }

    pub(crate) fn bytes(&self) -> usize {
        self.total_size * EDGE_BYTES
    }
}

impl Index<CacheId> for CacheTable {
    type Output = Cache;

    #[inline(always)]
    fn index(&self, id: CacheId) -> &Cache {
        &self.caches[id as usize]
    }
}

impl IndexMut<CacheId> for CacheTable {
    #[inline(always)]
    fn index_mut(&mut self, id: CacheId) -> &mut Cache {
        &mut self.caches[id as usize]
    }
}
