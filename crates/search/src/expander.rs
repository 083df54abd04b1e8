//! One thread's share of a breadth-first search: exploring states while the store stands still.
//!
//! It collects the successors that the store lacks. The search then merges the collections in order, so the
//! result does not depend on how the states were shared out.

use std::ops::Range;

use interleave_eval::{SlotSet, Value};

use crate::codes::Codes;
use crate::examiner::{Checked, Examiner};
use crate::index::{Index, hash_row, share};
use crate::rows::{Rows, starts_with};
use crate::{Finding, Usage};

/// The parent of an initial state.
pub(crate) const NO_PARENT: u32 = 0;
/// Marks the number of a state that is in an expander's collection and not yet in the store.
pub(crate) const COLLECTED: u32 = 1 << 31;

/// A row holds the key that identifies a state, then the state if that is something else, then its parent's
/// number plus one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Columns {
    pub key: usize,
    pub first_slot: usize,
    pub parent: usize,
}

impl Columns {
    pub(crate) fn of(examiner: &Examiner) -> Columns {
        let key = examiner.evaluator.key_width();
        let first_slot = if examiner.plan.has_reduction { key } else { 0 };
        Columns { key, first_slot, parent: first_slot + examiner.evaluator.width() }
    }

    pub(crate) fn width(self) -> usize {
        self.parent + 1
    }
}

pub(crate) struct Store {
    pub rows: Rows,
    pub index: Index,
}

/// A finding, and the states after which it came to light.
pub(crate) struct Discovery {
    pub finding: Finding,
    pub source: Option<u32>,
    pub successor: Option<Vec<Value>>,
}

/// What was collected while one run of states was explored.
#[derive(Default)]
pub(crate) struct Harvest {
    pub states: Range<usize>,
    pub edges: Range<usize>,
    pub generated: u64,
    /// Whether a new state was left out for being too deep.
    pub is_cut: bool,
    pub discovery: Option<Discovery>,
}

/// What the merge needs to know of a collected state, beside its row.
#[derive(Clone, Copy)]
pub(crate) struct NewState {
    pub hash: u64,
    /// The step that reached the state had this label.
    pub label: u32,
    /// Its batch had generated this many states when it was found.
    pub generated: u32,
}

/// A step of the state graph, for liveness.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub source: u32,
    pub target: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Successor {
    Excluded,
    Same,
    /// Its row is the next in `candidates`.
    Row(u64),
}

#[derive(Clone, Copy)]
pub(crate) struct Orders {
    pub level: u32,
    pub is_last_level: bool,
    pub checks_deadlock: bool,
}

/// Aligned so that no two share a line of the processor's cache.
#[repr(align(128))]
pub(crate) struct Expander {
    pub examiner: Examiner,
    pub codes: Codes,
    pub columns: Columns,
    /// The rows of the states collected.
    pub collected: Vec<u32>,
    pub arrivals: Vec<NewState>,
    seen: Index,
    pub edges: Vec<Edge>,
    /// One letter an edge.
    pub letters: Vec<u64>,
    pub usage: Vec<Usage>,

    row: Vec<u32>,
    values: Vec<Value>,
    successors: Vec<Successor>,
    candidates: Vec<u32>,
    step_letters: Vec<u64>,
}

impl Expander {
    pub(crate) fn new(examiner: Examiner, codes: Codes) -> Expander {
        let columns = Columns::of(&examiner);
        Expander {
            usage: vec![Usage::default(); examiner.evaluator.action_names().len()],
            examiner,
            codes,
            columns,
            collected: Vec::new(),
            arrivals: Vec::new(),
            seen: Index::new(1),
            edges: Vec::new(),
            letters: Vec::new(),
            row: vec![0; columns.width()],
            values: Vec::new(),
            successors: Vec::new(),
            candidates: Vec::new(),
            step_letters: Vec::new(),
        }
    }

    pub(crate) fn clear(&mut self) {
        self.collected.clear();
        self.arrivals.clear();
        self.seen.clear();
        self.edges.clear();
        self.letters.clear();
    }

    /// The slots of a stored state, and its parent.
    pub(crate) fn state(
        &mut self,
        store: &Store,
        number: u32,
    ) -> Checked<(Vec<Value>, Option<u32>)> {
        self.fetch(store, number)?;
        Ok((self.values.clone(), self.row[self.columns.parent].checked_sub(1)))
    }

    /// The states from an initial one to this.
    pub(crate) fn path(&mut self, store: &Store, number: u32) -> Checked<Vec<Vec<Value>>> {
        let (mut path, mut next) = (Vec::new(), Some(number));
        while let Some(number) = next {
            let (state, parent) = self.state(store, number)?;
            path.push(state);
            next = parent;
        }
        path.reverse();
        Ok(path)
    }

    #[inline]
    fn fetch(&mut self, store: &Store, number: u32) -> Checked<()> {
        let Columns { first_slot, parent, .. } = self.columns;
        store.rows.read(number as usize, &mut self.row);
        self.values.resize(parent - first_slot, Value::default());
        Ok(self.codes.decode(
            first_slot,
            &self.row[first_slot..parent],
            &mut self.examiner.evaluator,
            &mut self.values,
        )?)
    }

    fn harvest(
        &mut self,
        work: impl FnOnce(&mut Self, &mut Harvest) -> Option<Discovery>,
    ) -> Harvest {
        let (states, edges, mut harvest) =
            (self.arrivals.len(), self.edges.len(), Harvest::default());
        let discovery = work(self, &mut harvest);
        Harvest {
            states: states..self.arrivals.len(),
            edges: edges..self.edges.len(),
            discovery,
            ..harvest
        }
    }

    fn discovery(&self, finding: Finding, source: Option<u32>, has_successor: bool) -> Discovery {
        Discovery {
            finding,
            source,
            successor: has_successor.then(|| self.examiner.evaluator.successor().to_vec()),
        }
    }

    /// Collects up to `count` more initial states. Fewer are generated once there are no more.
    pub(crate) fn initial_states(&mut self, store: &Store, count: u64) -> Harvest {
        self.harvest(|this, harvest| {
            while harvest.generated < count {
                match this.examiner.next_initial() {
                    Ok(true) => harvest.generated += 1,
                    Ok(false) => break,
                    Err(finding) => return Some(this.discovery(*finding, None, false)),
                }
                this.usage[0].generated += 1;
                if let Err(finding) = this.initial_state(store, harvest.generated) {
                    return Some(this.discovery(*finding, None, true));
                }
            }
            None
        })
    }

    fn initial_state(&mut self, store: &Store, generated: u64) -> Checked<()> {
        if self.examiner.admits(SlotSet::ALL)? {
            let evaluator = &self.examiner.evaluator;
            for (column, &value) in (self.columns.first_slot..).zip(evaluator.successor()) {
                self.row[column] = self.codes.code(column, value, evaluator);
            }
            self.row[self.columns.parent] = NO_PARENT;
            self.candidates.clone_from(&self.row);
            let hash = self.identify(0)?;
            let is_new = self.find(store, 0, hash).is_none();
            self.examiner.count_generated(is_new);
            if !is_new {
                return Ok(());
            }
            self.collect(0, hash, 0, generated);
        } else {
            self.examiner.count_generated(false);
        }
        self.examiner.check_successor(SlotSet::ALL)
    }

    /// Fills in the key of the successor, whose row starts at `at` in `candidates`, and returns its hash.
    fn identify(&mut self, at: usize) -> Checked<u64> {
        if self.examiner.plan.has_reduction {
            self.values.clear();
            self.examiner.evaluator.key(&mut self.values)?;
            for (column, &value) in self.values.iter().enumerate() {
                self.candidates[at + column] =
                    self.codes.code(column, value, &self.examiner.evaluator);
            }
        }
        Ok(hash_row(&self.candidates[at..at + self.columns.key]))
    }

    #[inline(always)]
    fn find(&self, store: &Store, at: usize, hash: u64) -> Option<u32> {
        let (key, width) = (&self.candidates[at..at + self.columns.key], self.columns.width());
        match self
            .seen
            .find(hash, |number| starts_with(&self.collected[number as usize * width..], key))
        {
            Some(number) => Some(number | COLLECTED),
            None => store.index.find(hash, |number| store.rows.starts_with(number as usize, key)),
        }
    }

    #[inline(always)]
    fn collect(&mut self, at: usize, hash: u64, label: u32, generated: u64) -> u32 {
        let number = self.arrivals.len() as u32;
        self.seen.find_or_insert(hash, number, |_| false);
        self.collected.extend_from_slice(&self.candidates[at..at + self.columns.width()]);
        self.arrivals.push(NewState { hash, label, generated: generated as u32 });
        number | COLLECTED
    }

    /// Explores the stored states with these numbers, up to the first finding.
    pub(crate) fn explore(&mut self, store: &Store, states: Range<u32>, orders: Orders) -> Harvest {
        self.harvest(|this, harvest| {
            states.into_iter().find_map(|source| {
                let edges = this.edges.len();
                let (finding, has_successor) =
                    this.explore_one(store, source, orders, harvest).err()?;
                this.edges.truncate(edges);
                Some(this.discovery(*finding, Some(source), has_successor))
            })
        })
    }

    /// On a finding, also says whether it is about the loaded successor.
    #[inline]
    fn explore_one(
        &mut self,
        store: &Store,
        source: u32,
        orders: Orders,
        harvest: &mut Harvest,
    ) -> Result<(), (Box<Finding>, bool)> {
        let at_source = |finding| (finding, false);
        if self.examiner.plan.uses_trace {
            self.examiner.evaluator.facts().path = self.path(store, source).map_err(at_source)?;
        }
        self.fetch(store, source).map_err(at_source)?;
        if self.examiner.plan.is_impure {
            // The source has left the queue.
            let facts = self.examiner.evaluator.facts();
            facts.queued = facts.queued.saturating_sub(1);
        }
        let expansion = self.examiner.expand(&self.values, orders.level);
        self.row[self.columns.parent] = source + 1;
        let is_live = !self.examiner.plan.temporal.is_empty();
        self.step_letters.clear();
        let spelling = if is_live && expansion.is_ok() {
            self.examiner.spell(&mut self.step_letters)
        } else {
            Ok(())
        };
        self.add_edge(Edge { source, target: source }, 0);

        // A failure waits until the steps before it have been judged, as it would in TLC.
        let preparation = self.prepare_successors();
        let hashes = self
            .successors
            .iter()
            .filter_map(|s| if let Successor::Row(hash) = s { Some(*hash) } else { None });
        std::hint::black_box(hashes.fold(0, |all, hash| all ^ store.index.touch(hash)));
        self.judge_successors(store, source, orders, harvest).map_err(|finding| (finding, true))?;
        if let Err(finding) = preparation {
            self.examiner.take(self.successors.len());
            return Err((finding, true));
        }
        expansion.and(spelling).map_err(at_source)?;
        if orders.checks_deadlock && self.successors.is_empty() {
            Err((Box::new(Finding::Deadlock), false))
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    fn add_edge(&mut self, edge: Edge, letter: usize) {
        let words = self.examiner.letter_words();
        if let Some(letter) = self.step_letters.get(letter * words..(letter + 1) * words) {
            self.edges.push(edge);
            self.letters.extend_from_slice(letter);
        }
    }

    /// Works out each successor's row and hash, so that their places in the index can be fetched together.
    #[inline]
    fn prepare_successors(&mut self) -> Checked<()> {
        let (plan, first_slot) = (&self.examiner.plan, self.columns.first_slot);
        let (has_reduction, source_hash) =
            (plan.has_reduction, hash_row(&self.row[..self.columns.key]));
        let is_loaded = has_reduction
            || plan.constraints.len() + plan.action_constraints.len() + plan.possible.len() > 0;
        self.successors.clear();
        self.candidates.clear();
        for index in 0..self.examiner.steps.all.len() {
            if is_loaded {
                let changed = self.examiner.take(index);
                if !self.examiner.admits(changed)? {
                    self.successors.push(Successor::Excluded);
                    continue;
                }
            }
            let Examiner { evaluator, steps, .. } = &self.examiner;
            let (at, mut hash, mut is_same) = (self.candidates.len(), source_hash, true);
            for &(slot, value) in steps.writes(&steps.all[index]) {
                if evaluator.source()[slot as usize] != value {
                    if std::mem::take(&mut is_same) {
                        self.candidates.extend_from_slice(&self.row);
                    }
                    let column = first_slot + slot as usize;
                    let code = self.codes.code(column, value, evaluator);
                    hash = hash
                        .wrapping_sub(share(column, self.row[column]))
                        .wrapping_add(share(column, code));
                    self.candidates[at + column] = code;
                }
            }
            let successor = match (is_same, has_reduction) {
                (true, _) => Successor::Same,
                (false, true) => Successor::Row(self.identify(at)?),
                (false, false) => Successor::Row(hash),
            };
            self.successors.push(successor);
        }
        Ok(())
    }

    #[inline]
    fn judge_successors(
        &mut self,
        store: &Store,
        source: u32,
        orders: Orders,
        harvest: &mut Harvest,
    ) -> Checked<()> {
        let (mut at, has_step_checks) = (0, !self.examiner.plan.step_checks.is_empty());
        for index in 0..self.successors.len() {
            let (successor, label) = (self.successors[index], self.examiner.steps.all[index].label);
            harvest.generated += 1;
            self.usage[label as usize].generated += 1;
            let (row, mut is_unseen) = (at, successor == Successor::Excluded);
            if let Successor::Row(hash) = successor {
                at += self.columns.width();
                let known = self.find(store, row, hash);
                is_unseen = known.is_none();
                if !(is_unseen && orders.is_last_level) {
                    let target =
                        known.unwrap_or_else(|| self.collect(row, hash, label, harvest.generated));
                    self.add_edge(Edge { source, target }, index + 1);
                }
            }
            self.examiner.count_generated(is_unseen && successor != Successor::Excluded);
            if is_unseen && orders.is_last_level {
                harvest.is_cut = true;
            } else if is_unseen || has_step_checks {
                let changed = self.examiner.take(index);
                if is_unseen {
                    self.examiner.check_successor(changed)?;
                }
                if !self.examiner.evaluator.is_stuttering() {
                    self.examiner.check_step()?;
                }
            }
        }
        Ok(())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.examiner.evaluator.bytes()
            + self.codes.bytes()
            + 4 * (self.collected.capacity() + self.candidates.capacity())
    }
}
