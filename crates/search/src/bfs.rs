//! Breadth-first search. States are numbered as they are found, so the store is also the queue.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::codes::Codes;
use crate::examiner::Examiner;
use crate::expander::{COLLECTED, Columns, Discovery, Expander, Harvest, NewState, Orders, Store};
use crate::index::Index;
use crate::liveness::StateGraph;
use crate::rows::{Chunk, Rows};
use crate::{Bound, Counts, Settings, Usage};

/// The work that one run of states should take: enough to make taking a run cheap, little enough to share well.
const RUN_WORK: u64 = 60_000;
const LONGEST_RUN: u64 = 512;
/// Runs for each thread between two merges.
const RUNS_A_ROUND: u32 = 32;
const MAX_STATES: u64 = COLLECTED as u64 - 1;
const SHARDS: usize = 256;
/// How many places of the index a merge fetches at once.
const TOUCHED: usize = 64;

pub(crate) enum Halt {
    Explored,
    Bounded(Bound),
    /// With the expander whose handles it holds.
    Found(usize, Discovery),
}

pub(crate) struct Bfs {
    pub store: Store,
    pub graph: StateGraph,
    /// One for each thread. All but the first are made when there is enough to share.
    pub expanders: Vec<Expander>,
    settings: Settings,
    threads: usize,
    /// How many states are explored.
    next: u32,
    /// The depth of the states being explored, zero during the initial ones, and the number after their last.
    level: u32,
    level_end: u32,
    generated: u64,
    is_cut: bool,
    run_length: u32,
    /// By expander: the store's numbers for the states it has collected.
    numbers: Vec<Vec<u32>>,
}

impl Bfs {
    pub(crate) fn new(examiner: Examiner, settings: Settings) -> Bfs {
        let is_ordered = examiner.plan.is_impure || !examiner.plan.possible.is_empty();
        let threads = if is_ordered || cfg!(target_family = "wasm") {
            1
        } else {
            settings.threads.clamp(1, 256)
        };
        let columns = Columns::of(&examiner);
        Bfs {
            store: Store { rows: Rows::new(columns.width()), index: Index::new(SHARDS) },
            graph: StateGraph::new(examiner.letter_words()),
            expanders: vec![Expander::new(examiner, Codes::new(columns.parent, threads > 1))],
            settings,
            threads,
            next: 0,
            level: 0,
            level_end: 0,
            generated: 0,
            is_cut: false,
            run_length: 1,
            numbers: vec![Vec::new(); threads],
        }
    }

    pub(crate) fn counts(&self) -> Counts {
        let distinct = self.store.rows.len() as u64;
        let stored = self.store.rows.bytes() + self.store.index.bytes() + self.graph.bytes();
        Counts {
            distinct,
            generated: self.generated,
            depth: self.level + u32::from(distinct > u64::from(self.level_end)),
            queued: distinct - u64::from(self.next),
            bytes: (stored + self.expanders.iter().map(Expander::bytes).sum::<usize>()) as u64,
            ..Counts::default()
        }
    }

    pub(crate) fn usage(&self) -> Vec<Usage> {
        let mut total = self.expanders[0].usage.clone();
        for expander in &self.expanders[1..] {
            total
                .iter_mut()
                .zip(&expander.usage)
                .for_each(|(total, usage)| total.generated += usage.generated);
        }
        total
    }

    pub(crate) fn work(&self) -> u64 {
        self.expanders.iter().map(|expander| expander.examiner.evaluator.work()).sum::<u64>()
            + 8 * self.generated
    }

    /// Returns the deepest level whose states are all expanded.
    pub(crate) fn finished_depth(&self) -> u32 {
        if self.next == self.level_end { self.level } else { self.level.saturating_sub(1) }
    }

    /// Expands some states, all numbered below `pause_at`, and merges what they lead to.
    pub(crate) fn round(&mut self, pause_at: u32) -> Option<Halt> {
        let counts = self.counts();
        if counts.bytes > self.settings.max_bytes {
            return Some(Halt::Bounded(Bound::Memory));
        }
        self.expanders[0].examiner.publish(counts);
        if self.level == 0 {
            return self.initial_round();
        }
        if self.next == self.level_end {
            if counts.queued == 0 {
                return Some(if self.is_cut {
                    Halt::Bounded(Bound::Depth)
                } else {
                    Halt::Explored
                });
            }
            (self.level, self.level_end) = (self.level + 1, counts.distinct as u32);
        }
        let runs = if self.threads > 1 { RUNS_A_ROUND * self.threads as u32 } else { 1 };
        let states = self.next
            ..self.level_end.min(pause_at).min(self.next.saturating_add(self.run_length * runs));
        let work = self.work();
        let (harvests, chunks) = self.explore(states.clone());
        self.store.rows.install(chunks);
        let halt = self.merge(harvests);
        if !self.expanders[0].examiner.plan.is_impure {
            let fitting = RUN_WORK * states.len() as u64 / (self.work() - work).max(1);
            self.run_length =
                fitting.clamp(1, LONGEST_RUN.min(4 * u64::from(self.run_length))) as u32;
        }
        self.next = states.end;
        halt
    }

    fn initial_round(&mut self) -> Option<Halt> {
        if self.settings.max_depth == 0 {
            return Some(Halt::Bounded(Bound::Depth));
        }
        let harvest = self.expanders[0].initial_states(&self.store, 64);
        let is_done = harvest.generated < 64;
        self.store.rows.install(self.store.rows.pack());
        let halt = self.merge(vec![(0, 0, harvest)]);
        if is_done && halt.is_none() {
            self.level_end = self.store.rows.len() as u32;
            self.level = u32::from(self.level_end > 0);
            self.graph.initial_states = self.level_end;
            return (self.level == 0).then_some(Halt::Explored);
        }
        halt
    }

    /// Returns each run's first state, expander and harvest, and the rows that were packed meanwhile.
    fn explore(&mut self, states: Range<u32>) -> (Vec<(u32, usize, Harvest)>, Vec<Chunk>) {
        let Settings { max_depth, checks_deadlock, .. } = self.settings;
        let orders =
            Orders { level: self.level, is_last_level: self.level >= max_depth, checks_deadlock };
        let threads = self.threads.min(states.len() / (2 * self.run_length as usize)).max(1);
        while self.expanders.len() < threads {
            self.expanders.push(Expander::new(
                self.expanders[0].examiner.clone(),
                self.expanders[0].codes.clone(),
            ));
        }
        let (store, cursor) = (&self.store, AtomicU32::new(states.start));
        // Neighbours share successors, so the first shares are long. The last are short, so all threads end together.
        let (parts, shortest) = (2 * threads as u32 - 1, self.run_length.div_ceil(4));
        let end_of =
            |first: u32| states.end.min(first + ((states.end - first) / parts).max(shortest));
        let work = |number: usize, expander: &mut Expander| {
            let mut harvests = Vec::new();
            loop {
                let take = |first: u32| (first < states.end).then(|| end_of(first));
                let Ok(first) = cursor.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take)
                else {
                    return harvests;
                };
                let harvest = expander.explore(store, first..end_of(first), orders);
                if harvest.discovery.is_some() {
                    cursor.fetch_max(states.end, Ordering::Relaxed);
                }
                harvests.push((first, number, harvest));
            }
        };
        let (own, others) = self.expanders[..threads].split_at_mut(1);
        if others.is_empty() {
            return (work(0, &mut own[0]), store.rows.pack());
        }
        std::thread::scope(|scope| {
            // A thread that cannot be started leaves its share to the others.
            let spawn = |(number, expander)| {
                std::thread::Builder::new()
                    .stack_size(1 << 24)
                    .spawn_scoped(scope, move || work(number, expander))
                    .ok()
            };
            let threads: Vec<_> = (1..).zip(others).filter_map(spawn).collect();
            let (chunks, mut harvests) = (store.rows.pack(), work(0, &mut own[0]));
            for thread in threads {
                harvests
                    .extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            harvests.sort_by_key(|&(first, ..)| first);
            (harvests, chunks)
        })
    }

    fn merge(&mut self, harvests: Vec<(u32, usize, Harvest)>) -> Option<Halt> {
        let halt = harvests.into_iter().find_map(|(_, expander, harvest)| {
            let unstored = self.merge_states(expander, harvest.states).err();
            self.merge_edges(expander, harvest.edges);
            if let Some(state) = unstored {
                self.generated += u64::from(state.generated);
                return Some(Halt::Bounded(Bound::States));
            }
            self.generated += harvest.generated;
            self.is_cut |= harvest.is_cut;
            harvest.discovery.map(|discovery| Halt::Found(expander, discovery))
        });
        self.expanders.iter_mut().for_each(Expander::clear);
        self.numbers.iter_mut().for_each(Vec::clear);
        halt
    }

    /// Adds the edges up to the first whose target did not fit in the store. That edge is the same
    /// however the states were shared among threads.
    fn merge_edges(&mut self, expander: usize, edges: Range<usize>) {
        let from = &self.expanders[expander];
        let letters = from.letters.chunks_exact(from.examiner.letter_words()).skip(edges.start);
        for (edge, letter) in from.edges[edges].iter().zip(letters) {
            let mut target = edge.target;
            if target & COLLECTED != 0 {
                match self.numbers[expander].get((target ^ COLLECTED) as usize) {
                    Some(&stored) => target = stored,
                    None => return,
                }
            }
            self.graph.add_edge(edge.source, target, letter);
        }
    }

    /// Fails with the first state that does not fit under the bound on states.
    fn merge_states(&mut self, expander: usize, states: Range<usize>) -> Result<(), NewState> {
        let (Store { rows, index }, columns) = (&mut self.store, self.expanders[0].columns);
        let limit = self.settings.max_states.min(MAX_STATES);
        for at in states.clone() {
            let from = &self.expanders[expander];
            if (at - states.start).is_multiple_of(TOUCHED) {
                let ahead = from.arrivals[at..states.end].iter().take(TOUCHED);
                std::hint::black_box(ahead.fold(0, |all, state| all ^ index.touch(state.hash)));
            }
            let (state @ NewState { hash, label, .. }, row) =
                (from.arrivals[at], &from.collected[at * columns.width()..][..columns.width()]);
            let (number, is_same) = (rows.len() as u32, |other: u32| {
                rows.starts_with(other as usize, &row[..columns.key])
            });
            let is_full = u64::from(number) >= limit;
            let known = if is_full {
                index.find(hash, is_same)
            } else {
                index.find_or_insert(hash, number, is_same)
            };
            if known.is_none() {
                if is_full {
                    return Err(state);
                }
                rows.push(row);
                self.expanders[0].usage[label as usize].distinct += 1;
            }
            self.numbers[expander].push(known.unwrap_or(number));
        }
        Ok(())
    }
}
