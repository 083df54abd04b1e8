//! Level-synchronous breadth-first search.
//!
//! States are numbered as they are found, so the store is also the queue: the states below
//! `next_source` are expanded, and the rest are waiting. The search goes in rounds. In each,
//! threads expand some states of one level against a read-only store (`parallel`, `expander`), and
//! then one thread adds what they found (`merge`). No lock is needed on the store, and the result
//! does not depend on the number of threads.

mod batch;
mod expander;
mod growth;
mod merge;
mod parallel;

use std::ops::Range;

pub(crate) use self::batch::FindingAt;
use self::batch::{BatchOptions, ExpandedBatch};
use self::expander::Expander;
use crate::checker::StateChecker;
use crate::liveness::StateGraph;
use crate::store::{RowLayout, StateStore, ValueDictionary};
use crate::{ActionCounts, Bound, Counts, Settings};

/// A batch should take about this much work: enough to make claiming it cheap, and little enough to
/// share well and to keep a round short.
const BATCH_WORK: u64 = 60_000;
const LONGEST_BATCH: u64 = 512;
/// With several threads, a round has this many batches' worth of states for each.
const BATCHES_PER_THREAD: u32 = 32;
const INITIAL_STATES_PER_ROUND: u64 = 64;
const MAX_THREADS: usize = 256;
/// Storing a successor takes about as long as this many instructions of the evaluator.
const WORK_PER_SUCCESSOR: u64 = 8;

/// This says why the exploration is over.
pub(crate) enum Halt {
    Complete,
    Bounded(Bound),
    /// The finding's values belong to the evaluator of this thread.
    Found {
        thread: usize,
        finding: FindingAt,
    },
}

pub(crate) struct Bfs {
    pub store: StateStore,
    /// The graph stays empty unless a temporal property is checked.
    pub graph: StateGraph,
    /// Each thread has one. All but the first are made once there is enough work to share.
    pub expanders: Vec<Expander>,
    settings: Settings,
    threads: usize,
    next_source: u32,
    /// The states being expanded have this depth. It is zero while initial states are generated.
    depth: u32,
    /// The states of the next depth are numbered from this on.
    level_end: u32,
    generated: u64,
    has_skipped_deep_state: bool,
    /// This many states took about `BATCH_WORK` in the last round.
    batch_length: u32,
    /// For each thread, this holds the store's numbers for the buffered states merged so far.
    stored_numbers: Vec<Vec<u32>>,
}

impl Bfs {
    pub(crate) fn new(checker: StateChecker, settings: Settings) -> Bfs {
        // Output, random values and counts of witnesses are kept by each evaluator for itself.
        let needs_one_evaluator = checker.plan.is_impure || !checker.plan.possible.is_empty();
        let threads = if needs_one_evaluator || cfg!(target_family = "wasm") {
            1
        } else {
            settings.threads.clamp(1, MAX_THREADS)
        };
        let layout = RowLayout::of(&checker);
        let dictionary = ValueDictionary::new(layout.parent_column, threads > 1);
        Bfs {
            store: StateStore::new(layout),
            graph: StateGraph::new(checker.letter_words()),
            expanders: vec![Expander::new(checker, dictionary)],
            settings,
            threads,
            next_source: 0,
            depth: 0,
            level_end: 0,
            generated: 0,
            has_skipped_deep_state: false,
            batch_length: 1,
            stored_numbers: vec![Vec::new(); threads],
        }
    }

    pub(crate) fn counts(&self) -> Counts {
        let distinct = self.store.rows.len() as u64;
        let has_deeper_states = distinct > u64::from(self.level_end);
        let in_expanders: usize = self.expanders.iter().map(Expander::bytes).sum();
        Counts {
            distinct,
            generated: self.generated,
            depth: self.depth + u32::from(has_deeper_states),
            queued: distinct - u64::from(self.next_source),
            bytes: (self.store.bytes() + self.graph.bytes() + in_expanders) as u64,
            ..Counts::default()
        }
    }

    /// The merge counts distinct states for all threads in the first expander.
    pub(crate) fn action_counts(&self) -> Vec<ActionCounts> {
        let mut totals = self.expanders[0].action_counts.clone();
        for expander in &self.expanders[1..] {
            for (total, own) in totals.iter_mut().zip(&expander.action_counts) {
                total.generated += own.generated;
            }
        }
        totals
    }

    pub(crate) fn work(&self) -> u64 {
        let evaluation = self.expanders.iter().map(|expander| expander.checker.evaluator.work());
        evaluation.sum::<u64>() + WORK_PER_SUCCESSOR * self.generated
    }

    /// Returns the deepest level whose states are all expanded.
    pub(crate) fn finished_depth(&self) -> u32 {
        if self.next_source == self.level_end { self.depth } else { self.depth.saturating_sub(1) }
    }

    /// Expands some states, all numbered below `pause_at`, and merges what they lead to.
    pub(crate) fn round(&mut self, pause_at: u32) -> Option<Halt> {
        let counts = self.counts();
        if counts.bytes > self.settings.max_bytes {
            return Some(Halt::Bounded(Bound::Memory));
        }
        self.expanders[0].checker.set_statistics(counts);
        if self.depth == 0 {
            return self.initial_round();
        }
        if self.next_source == self.level_end {
            if counts.queued == 0 && self.has_skipped_deep_state {
                return Some(Halt::Bounded(Bound::Depth));
            }
            if counts.queued == 0 {
                return Some(Halt::Complete);
            }
            self.depth += 1;
            self.level_end = counts.distinct as u32;
        }
        let batches = if self.threads > 1 { BATCHES_PER_THREAD * self.threads as u32 } else { 1 };
        let wanted_end = self.next_source.saturating_add(self.batch_length * batches);
        let sources = self.next_source..wanted_end.min(self.level_end).min(pause_at);
        let work_before = self.work();
        let expanded = self.expand(sources.clone());
        let halt = self.merge(expanded);
        self.adapt_batch_length(sources.len(), self.work() - work_before);
        self.next_source = sources.end;
        halt
    }

    fn initial_round(&mut self) -> Option<Halt> {
        if self.settings.max_depth == 0 {
            return Some(Halt::Bounded(Bound::Depth));
        }
        let batch = self.expanders[0].initial_batch(&self.store, INITIAL_STATES_PER_ROUND);
        let is_last = batch.generated < INITIAL_STATES_PER_ROUND;
        self.store.rows.install(self.store.rows.pack());
        let halt = self.merge(vec![batch]);
        if halt.is_some() || !is_last {
            return halt;
        }
        self.level_end = self.store.rows.len() as u32;
        if self.level_end == 0 {
            return Some(Halt::Complete);
        }
        self.depth = 1;
        self.graph.initial_states = self.level_end;
        None
    }

    fn expand(&mut self, sources: Range<u32>) -> Vec<ExpandedBatch> {
        let options = BatchOptions {
            depth: self.depth,
            is_at_max_depth: self.depth >= self.settings.max_depth,
            checks_deadlock: self.settings.checks_deadlock,
        };
        // Starting a thread pays only if it gets at least two batches.
        let threads = (sources.len() / (2 * self.batch_length as usize)).clamp(1, self.threads);
        while self.expanders.len() < threads {
            let first = &self.expanders[0];
            self.expanders.push(Expander::new(first.checker.clone(), first.dictionary.clone()));
        }
        let expanders = &mut self.expanders[..threads];
        let shortest_batch = self.batch_length.div_ceil(4);
        let (batches, chunks) =
            parallel::expand_states(expanders, &self.store, sources, shortest_batch, options);
        self.store.rows.install(chunks);
        batches
    }

    /// An impure spec keeps rounds of one state, so that the statistics it reads are up to date.
    fn adapt_batch_length(&mut self, states: usize, work: u64) {
        if !self.expanders[0].checker.plan.is_impure {
            let ideal = BATCH_WORK * states as u64 / work.max(1);
            let longest = LONGEST_BATCH.min(4 * u64::from(self.batch_length));
            self.batch_length = ideal.clamp(1, longest) as u32;
        }
    }
}
