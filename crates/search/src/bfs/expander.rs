//! One thread's share of the search: it expands states while the store is read-only.
//!
//! Successors that the store lacks go into the thread's own buffers, each once. A state is expanded
//! in two passes. The first computes the row and hash of every successor, so that their places in
//! the index can be prefetched together. The second looks each one up, and checks those that are
//! new.

use std::ops::Range;

use interleave_eval::{SlotSet, Value};

use super::batch::{BUFFERED, BatchOptions, Edge, ExpandedBatch, FindingAt, NewState};
use crate::checker::{CheckResult, StateChecker};
use crate::store::{
    NO_PARENT, RowIndex, RowLayout, StateStore, ValueDictionary, hash_cell, hash_row, starts_with,
};
use crate::{ActionCounts, Finding};

/// The first pass says this of each step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    OutsideConstraints,
    Source,
    /// The successor has this hash, and its row is the next one in `candidate_rows`.
    Candidate(u64),
}

/// The expansion of one state ends with this if it makes a finding.
enum Failure {
    AtSource(Box<Finding>),
    /// The evaluator holds the successor that the finding is about.
    AtSuccessor(Box<Finding>),
}

/// The alignment keeps two threads' expanders out of one cache line.
#[repr(align(128))]
pub(crate) struct Expander {
    pub checker: StateChecker,
    pub(super) dictionary: ValueDictionary,
    pub(super) layout: RowLayout,
    /// This is indexed by label.
    pub(super) action_counts: Vec<ActionCounts>,

    // These buffers fill during a round, and the merge empties them.
    pub(super) new_states: Vec<NewState>,
    pub(super) new_rows: Vec<u32>,
    new_index: RowIndex,
    pub(super) edges: Vec<Edge>,
    pub(super) edge_letters: Vec<u64>,

    // These describe the current source, and are kept only to save allocations.
    source_row: Vec<u32>,
    values: Vec<Value>,
    targets: Vec<Target>,
    candidate_rows: Vec<u32>,
    step_letters: Vec<u64>,
}

impl Expander {
    pub(super) fn new(checker: StateChecker, dictionary: ValueDictionary) -> Expander {
        let layout = RowLayout::of(&checker);
        Expander {
            action_counts: vec![ActionCounts::default(); checker.evaluator.action_names().len()],
            checker,
            dictionary,
            layout,
            new_states: Vec::new(),
            new_rows: Vec::new(),
            new_index: RowIndex::new(1),
            edges: Vec::new(),
            edge_letters: Vec::new(),
            source_row: vec![0; layout.width()],
            values: Vec::new(),
            targets: Vec::new(),
            candidate_rows: Vec::new(),
            step_letters: Vec::new(),
        }
    }

    pub(super) fn clear_buffers(&mut self) {
        self.new_states.clear();
        self.new_rows.clear();
        self.new_index.clear();
        self.edges.clear();
        self.edge_letters.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        self.checker.evaluator.bytes()
            + self.dictionary.bytes()
            + 4 * (self.new_rows.capacity() + self.candidate_rows.capacity())
    }

    /// Returns the slots of a stored state, as values of this thread's evaluator.
    pub(crate) fn state(&mut self, store: &StateStore, number: u32) -> CheckResult<Vec<Value>> {
        self.read_state(store, number)?;
        Ok(self.values.clone())
    }

    /// Returns the states from an initial one to this one.
    pub(crate) fn path(&mut self, store: &StateStore, last: u32) -> CheckResult<Vec<Vec<Value>>> {
        let mut path = vec![self.state(store, last)?];
        while let Some(parent) = self.layout.parent(&self.source_row) {
            path.push(self.state(store, parent)?);
        }
        path.reverse();
        Ok(path)
    }

    /// Reads a stored state into `source_row` and `values`.
    #[inline]
    fn read_state(&mut self, store: &StateStore, number: u32) -> CheckResult<()> {
        let RowLayout { first_slot, parent_column, .. } = self.layout;
        store.rows.read(number as usize, &mut self.source_row);
        self.values.resize(parent_column - first_slot, Value::default());
        let codes = &self.source_row[first_slot..parent_column];
        let evaluator = &mut self.checker.evaluator;
        Ok(self.dictionary.decode(first_slot, codes, evaluator, &mut self.values)?)
    }

    fn begin_batch(&self) -> ExpandedBatch {
        ExpandedBatch {
            new_states: self.new_states.len()..self.new_states.len(),
            edges: self.edges.len()..self.edges.len(),
            ..ExpandedBatch::default()
        }
    }

    fn end_batch(&self, mut batch: ExpandedBatch) -> ExpandedBatch {
        batch.new_states.end = self.new_states.len();
        batch.edges.end = self.edges.len();
        batch
    }

    fn finding_at(&self, failure: Failure, source: Option<u32>) -> FindingAt {
        match failure {
            Failure::AtSource(finding) => FindingAt { finding: *finding, source, successor: None },
            Failure::AtSuccessor(finding) => {
                let successor = Some(self.checker.evaluator.successor().to_vec());
                FindingAt { finding: *finding, source, successor }
            }
        }
    }

    /// Generates up to `count` more initial states. A shorter batch is the last.
    pub(super) fn initial_batch(&mut self, store: &StateStore, count: u64) -> ExpandedBatch {
        let mut batch = self.begin_batch();
        while batch.generated < count && batch.finding.is_none() {
            let result = match self.checker.next_initial() {
                Ok(false) => break,
                Ok(true) => {
                    batch.generated += 1;
                    self.action_counts[0].generated += 1;
                    self.add_initial_state(store, batch.generated).map_err(Failure::AtSuccessor)
                }
                Err(finding) => Err(Failure::AtSource(finding)),
            };
            batch.finding = result.err().map(|failure| self.finding_at(failure, None));
        }
        self.end_batch(batch)
    }

    fn add_initial_state(&mut self, store: &StateStore, generated: u64) -> CheckResult<()> {
        if !self.checker.is_within_constraints(SlotSet::ALL)? {
            // As in TLC, a state outside the constraints is still checked.
            self.checker.count_generated(false);
            return self.checker.check_successor(SlotSet::ALL);
        }
        let evaluator = &self.checker.evaluator;
        self.candidate_rows.resize(self.layout.width(), 0);
        for (column, &value) in (self.layout.first_slot..).zip(evaluator.successor()) {
            self.candidate_rows[column] = self.dictionary.encode(column, value, evaluator);
        }
        self.candidate_rows[self.layout.parent_column] = NO_PARENT;
        let hash = self.complete_key(0)?;
        let is_new = self.find_candidate(store, 0, hash).is_none();
        self.checker.count_generated(is_new);
        if !is_new {
            return Ok(());
        }
        self.buffer_candidate(0, NewState { hash, label: 0, generated: generated as u32 });
        self.checker.check_successor(SlotSet::ALL)
    }

    /// Expands the stored states with these numbers, up to the first finding.
    pub(super) fn expand_batch(
        &mut self,
        store: &StateStore,
        sources: Range<u32>,
        options: BatchOptions,
    ) -> ExpandedBatch {
        let mut batch = ExpandedBatch { first_source: sources.start, ..self.begin_batch() };
        for source in sources {
            let edges_before = self.edges.len();
            if let Err(failure) = self.expand_state(store, source, options, &mut batch) {
                // The letters of a state whose expansion failed may be wrong.
                self.edges.truncate(edges_before);
                batch.finding = Some(self.finding_at(failure, Some(source)));
                break;
            }
        }
        self.end_batch(batch)
    }

    /// A failure waits until the steps before it have been checked, so that the first finding is
    /// the one that TLC would make.
    #[inline]
    fn expand_state(
        &mut self,
        store: &StateStore,
        source: u32,
        options: BatchOptions,
        batch: &mut ExpandedBatch,
    ) -> Result<(), Failure> {
        if self.checker.plan.uses_trace {
            let path = self.path(store, source).map_err(Failure::AtSource)?;
            self.checker.set_path(&path);
        }
        self.read_state(store, source).map_err(Failure::AtSource)?;
        self.checker.count_dequeued();
        let mut expansion = self.checker.expand(&self.values, options.depth);
        // Each candidate's row starts as a copy of this one.
        self.source_row[self.layout.parent_column] = source + 1;
        self.step_letters.clear();
        if !self.checker.plan.temporal.is_empty() && expansion.is_ok() {
            expansion = self.checker.append_letters(&mut self.step_letters);
        }
        self.add_edge(Edge { source, target: source }, 0);

        let first_pass = self.compute_targets();
        store.index.prefetch(self.targets.iter().filter_map(|target| match target {
            Target::Candidate(hash) => Some(*hash),
            _ => None,
        }));
        self.check_targets(store, source, options, batch).map_err(Failure::AtSuccessor)?;
        if let Err(finding) = first_pass {
            self.checker.take_step(self.targets.len());
            return Err(Failure::AtSuccessor(finding));
        }
        expansion.map_err(Failure::AtSource)?;
        if options.checks_deadlock && self.targets.is_empty() {
            return Err(Failure::AtSource(Box::new(Finding::Deadlock)));
        }
        Ok(())
    }

    /// Does nothing if there are no letters, since no temporal property is checked then.
    #[inline(always)]
    fn add_edge(&mut self, edge: Edge, letter_index: usize) {
        let words = self.checker.letter_words();
        let start = letter_index * words;
        if let Some(letter) = self.step_letters.get(start..start + words) {
            self.edges.push(edge);
            self.edge_letters.extend_from_slice(letter);
        }
    }

    /// This is the first pass. After a failure, `targets` holds the steps before the one at fault.
    #[inline]
    fn compute_targets(&mut self) -> CheckResult<()> {
        let plan = &self.checker.plan;
        // Without any of these, a row follows from the step's writes, and nothing is evaluated.
        let must_load_successor = plan.has_reduction
            || !plan.constraints.is_empty()
            || !plan.action_constraints.is_empty()
            || !plan.possible.is_empty();
        let source_hash = hash_row(&self.source_row[..self.layout.key_width]);
        self.targets.clear();
        self.candidate_rows.clear();
        for step in 0..self.checker.steps.all.len() {
            if must_load_successor {
                let changed = self.checker.take_step(step);
                if !self.checker.is_within_constraints(changed)? {
                    self.targets.push(Target::OutsideConstraints);
                    continue;
                }
            }
            let target = self.add_candidate(step, source_hash)?;
            self.targets.push(target);
        }
        Ok(())
    }

    /// Appends the successor's row to `candidate_rows`, unless the step changes nothing.
    #[inline(always)]
    fn add_candidate(&mut self, step: usize, source_hash: u64) -> CheckResult<Target> {
        let StateChecker { evaluator, steps, .. } = &self.checker;
        let row_start = self.candidate_rows.len();
        let mut hash = source_hash;
        let mut is_changed = false;
        for &(slot, value) in steps.writes(&steps.all[step]) {
            if evaluator.source()[slot as usize] == value {
                continue;
            }
            if !is_changed {
                self.candidate_rows.extend_from_slice(&self.source_row);
                is_changed = true;
            }
            let column = self.layout.first_slot + slot as usize;
            let code = self.dictionary.encode(column, value, evaluator);
            hash = hash.wrapping_sub(hash_cell(column, self.source_row[column]));
            hash = hash.wrapping_add(hash_cell(column, code));
            self.candidate_rows[row_start + column] = code;
        }
        if !is_changed {
            return Ok(Target::Source);
        }
        if self.checker.plan.has_reduction {
            hash = self.complete_key(row_start)?;
        }
        Ok(Target::Candidate(hash))
    }

    /// Fills in the key of the loaded successor's candidate row, and returns the key's hash.
    fn complete_key(&mut self, row_start: usize) -> CheckResult<u64> {
        let key = &mut self.candidate_rows[row_start..row_start + self.layout.key_width];
        if self.checker.plan.has_reduction {
            self.values.clear();
            self.checker.evaluator.key(&mut self.values)?;
            for (column, &value) in self.values.iter().enumerate() {
                key[column] = self.dictionary.encode(column, value, &self.checker.evaluator);
            }
        }
        Ok(hash_row(key))
    }

    /// This is the second pass.
    #[inline]
    fn check_targets(
        &mut self,
        store: &StateStore,
        source: u32,
        options: BatchOptions,
        batch: &mut ExpandedBatch,
    ) -> CheckResult<()> {
        let has_step_checks = !self.checker.plan.step_checks.is_empty();
        let mut row_start = 0;
        for step in 0..self.targets.len() {
            let target = self.targets[step];
            let label = self.checker.steps.all[step].label;
            batch.generated += 1;
            self.action_counts[label as usize].generated += 1;
            let mut is_new = false;
            if let Target::Candidate(hash) = target {
                let mut number = self.find_candidate(store, row_start, hash);
                is_new = number.is_none();
                if is_new && !options.is_at_max_depth {
                    let state = NewState { hash, label, generated: batch.generated as u32 };
                    number = Some(self.buffer_candidate(row_start, state));
                }
                if let Some(target) = number {
                    self.add_edge(Edge { source, target }, 1 + step);
                }
                row_start += self.layout.width();
            }
            self.checker.count_generated(is_new);

            // A state outside the constraints is never stored, so it is checked at every arrival.
            let is_unchecked = is_new || target == Target::OutsideConstraints;
            if is_unchecked && options.is_at_max_depth {
                batch.has_skipped_deep_state = true;
            } else if is_unchecked || has_step_checks {
                let changed = self.checker.take_step(step);
                if is_unchecked {
                    self.checker.check_successor(changed)?;
                }
                if !self.checker.evaluator.is_stuttering() {
                    self.checker.check_step()?;
                }
            }
        }
        Ok(())
    }

    /// Returns the candidate's number if it is buffered or stored already.
    #[inline(always)]
    fn find_candidate(&self, store: &StateStore, row_start: usize, hash: u64) -> Option<u32> {
        let key = &self.candidate_rows[row_start..row_start + self.layout.key_width];
        let width = self.layout.width();
        let has_key = |number: u32| starts_with(&self.new_rows[number as usize * width..], key);
        match self.new_index.find(hash, has_key) {
            Some(number) => Some(number | BUFFERED),
            None => store.find(hash, key),
        }
    }

    #[inline(always)]
    fn buffer_candidate(&mut self, row_start: usize, state: NewState) -> u32 {
        let number = self.new_states.len() as u32;
        let row = &self.candidate_rows[row_start..row_start + self.layout.width()];
        self.new_index.find_or_insert(state.hash, number, |_| false);
        self.new_rows.extend_from_slice(row);
        self.new_states.push(state);
        number | BUFFERED
    }
}
