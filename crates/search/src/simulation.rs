//! Random simulation, for models too large to search.
//!
//! A walk starts in a random initial state and takes random steps. Safety is checked on the way.
//! When it ends, the temporal properties are checked on the graph of the steps that it took.

use indexmap::IndexSet;
use interleave_eval::{SlotSet, Value};

use crate::checker::{CheckResult, StateChecker};
use crate::liveness::{LivenessCheck, StateGraph, Verdict};
use crate::trace::Counterexample;
use crate::{ActionCounts, Bound, Counts, Finding, Hasher, RandomWalks, Settings};

/// Walks start from a reservoir sample of this size, drawn from at most so many initial states.
const INITIAL_SAMPLE_SIZE: usize = 1 << 14;
const MAX_INITIAL_STATES: u64 = 1 << 22;
/// The bookkeeping for a step or a walk takes about as long as this many instructions.
const WORK_PER_STEP: u64 = 64;

type States<'a> = IndexSet<&'a Vec<Value>, Hasher>;

pub(crate) struct Simulation {
    pub checker: StateChecker,
    pub action_counts: Vec<ActionCounts>,
    pub counts: Counts,
    settings: Settings,
    walks: RandomWalks,
    random: fastrand::Rng,
    initial_sample: Vec<Vec<Value>>,
    is_sample_complete: bool,
    /// These are the states of the current walk.
    path: Vec<Vec<Value>>,
    /// If there are temporal properties, each state of the path has the letter of its stuttering
    /// step here, and each but the last has the letter of the step that the walk took.
    stuttering_letters: Vec<Vec<u64>>,
    step_letters: Vec<Vec<u64>>,
}

impl Simulation {
    pub(crate) fn new(checker: StateChecker, settings: Settings, walks: RandomWalks) -> Simulation {
        Simulation {
            action_counts: vec![ActionCounts::default(); checker.evaluator.action_names().len()],
            checker,
            counts: Counts::default(),
            settings,
            walks,
            random: fastrand::Rng::with_seed(settings.seed),
            initial_sample: Vec::new(),
            is_sample_complete: false,
            path: Vec::new(),
            stuttering_letters: Vec::new(),
            step_letters: Vec::new(),
        }
    }

    pub(crate) fn work(&self) -> u64 {
        self.checker.evaluator.work() + WORK_PER_STEP * (self.counts.generated + self.counts.walks)
    }

    /// Generates one initial state or takes one step. Returns a bound once the simulation is over.
    pub(crate) fn advance(&mut self) -> Result<Option<Bound>, Box<Counterexample>> {
        let evaluator = &self.checker.evaluator;
        let path_bytes = self.path.len() * (evaluator.width() + 8) * 4;
        self.counts.bytes = (evaluator.bytes() + path_bytes) as u64;
        self.checker.set_statistics(self.counts);
        if let Some(bound) = self.reached_bound() {
            return Ok(Some(bound));
        }
        let goes_on = if self.is_sample_complete {
            self.step()
        } else {
            self.sample_initial().map(|()| true)
        };
        match goes_on {
            Ok(true) => Ok(None),
            Ok(false) => self.end_walk(),
            Err(finding) => {
                Err(Box::new(Counterexample::safety(*finding, std::mem::take(&mut self.path))))
            }
        }
    }

    fn reached_bound(&self) -> Option<Bound> {
        let has_no_walk_left =
            self.counts.walks >= self.walks.count || self.initial_sample.is_empty();
        if self.counts.bytes > self.settings.max_bytes {
            Some(Bound::Memory)
        } else if self.counts.generated >= self.settings.max_states {
            Some(Bound::States)
        } else if self.is_sample_complete && has_no_walk_left {
            Some(Bound::Walks)
        } else {
            None
        }
    }

    fn sample_initial(&mut self) -> CheckResult<()> {
        if self.counts.generated >= MAX_INITIAL_STATES || !self.checker.next_initial()? {
            self.checker.evaluator.restart_initial();
            self.is_sample_complete = true;
            return Ok(());
        }
        self.count_generated(0);
        if !self.append_checked_successor(SlotSet::ALL)? {
            self.path.clear();
            return Ok(());
        }
        let state = self.path.remove(0);
        if self.initial_sample.len() < INITIAL_SAMPLE_SIZE {
            self.initial_sample.push(state);
            return Ok(());
        }
        let place = self.random.u64(..self.counts.generated) as usize;
        if let Some(replaced) = self.initial_sample.get_mut(place) {
            *replaced = state;
        }
        Ok(())
    }

    fn count_generated(&mut self, label: u32) {
        self.counts.generated += 1;
        self.action_counts[label as usize].generated += 1;
    }

    /// Returns whether the loaded successor is within the constraints. It is appended first, so
    /// that the path leads to any finding.
    fn append_checked_successor(&mut self, changed: SlotSet) -> CheckResult<bool> {
        self.path.push(self.checker.evaluator.successor().to_vec());
        let is_within_constraints = self.checker.is_within_constraints(changed)?;
        self.checker.check_successor(changed)?;
        Ok(is_within_constraints)
    }

    /// Returns false when the walk is over.
    fn step(&mut self) -> CheckResult<bool> {
        if self.path.is_empty() {
            let start = self.random_index(self.initial_sample.len());
            self.path.push(self.initial_sample[start].clone());
        }
        let depth = self.path.len() as u32;
        self.counts.depth = self.counts.depth.max(depth);
        self.checker.set_path(&self.path);
        self.checker.expand(&self.path[self.path.len() - 1], depth)?;
        if self.checker.steps.all.is_empty() && self.settings.checks_deadlock {
            return Err(Box::new(Finding::Deadlock));
        }
        let words = self.checker.letter_words();
        let mut letters = Vec::new();
        if !self.checker.plan.temporal.is_empty() {
            self.checker.append_letters(&mut letters)?;
            self.stuttering_letters.push(letters[..words].to_vec());
        }
        if depth >= self.walks.length.min(self.settings.max_depth) {
            return Ok(false);
        }
        let Some(step) = self.take_random_step()? else { return Ok(false) };
        if let Some(letter) = letters.chunks_exact(words).nth(1 + step) {
            self.step_letters.push(letter.to_vec());
        }
        Ok(true)
    }

    /// Tries the steps in random order until one changes the state and keeps within the
    /// constraints, and returns its index.
    fn take_random_step(&mut self) -> CheckResult<Option<usize>> {
        let mut untried: Vec<usize> = (0..self.checker.steps.all.len()).collect();
        while !untried.is_empty() {
            let step = untried.swap_remove(self.pick(&untried));
            self.count_generated(self.checker.steps.all[step].label);
            let changed = self.checker.take_step(step);
            // An impure spec may do something else the next time that it is in the same state.
            if self.checker.evaluator.is_stuttering() && !self.checker.plan.is_impure {
                continue;
            }
            let is_within_constraints = self.append_checked_successor(changed)?;
            self.checker.check_step()?;
            if is_within_constraints {
                return Ok(Some(step));
            }
            self.path.pop();
        }
        Ok(None)
    }

    /// Picks an action uniformly and then one of its steps, so that an action with many steps does
    /// not crowd out the rest. Returns an index into `steps`.
    fn pick(&mut self, steps: &[usize]) -> usize {
        let actions: Vec<u32> =
            steps.iter().map(|&step| self.checker.steps.all[step].action).collect();
        let mut distinct = actions.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let action = distinct[self.random_index(distinct.len())];
        let of_action: Vec<usize> = (0..steps.len()).filter(|&at| actions[at] == action).collect();
        of_action[self.random_index(of_action.len())]
    }

    /// Drawing a `u32` makes a seed give the same walks on 32-bit and 64-bit targets.
    fn random_index(&mut self, length: usize) -> usize {
        self.random.u32(..length as u32) as usize
    }

    fn end_walk(&mut self) -> Result<Option<Bound>, Box<Counterexample>> {
        if !self.checker.plan.temporal.is_empty() {
            let (states, graph) = self.graph_of_walk();
            match LivenessCheck::run(&self.checker.liveness, &graph, self.settings.max_bytes) {
                Verdict::Holds => {}
                Verdict::TooLarge => return Ok(Some(Bound::Memory)),
                Verdict::Violated(violation) => {
                    let state = |&number: &u32| states[number as usize].clone();
                    let visited = violation.states.iter().map(state).collect();
                    let plan = &self.checker.plan;
                    return Err(Box::new(Counterexample::temporal(plan, violation, visited)));
                }
            }
        }
        self.path.clear();
        self.stuttering_letters.clear();
        self.step_letters.clear();
        self.counts.walks += 1;
        Ok(None)
    }

    /// A walk that comes back to a state closes a cycle in this graph.
    fn graph_of_walk(&self) -> (States<'_>, StateGraph) {
        let mut states = States::default();
        let numbers: Vec<u32> =
            self.path.iter().map(|state| states.insert_full(state).0 as u32).collect();
        let mut edges = Vec::new();
        for (&state, letter) in numbers.iter().zip(&self.stuttering_letters) {
            edges.push((state, false, state, letter));
        }
        for (pair, letter) in numbers.windows(2).zip(&self.step_letters) {
            edges.push((pair[0], true, pair[1], letter));
        }
        // The graph needs the edges by source, and the flag puts each stuttering step first.
        edges.sort();
        let mut graph = StateGraph::new(self.checker.letter_words());
        graph.initial_states = 1;
        for (source, _, target, letter) in edges {
            graph.add_edge(source, target, letter);
        }
        (states, graph)
    }
}
