//! Random walks, for models too large to search.

use indexmap::IndexSet;
use interleave_eval::{SlotSet, Value};

use crate::examiner::{Checked, Examiner};
use crate::liveness::{LivenessCheck, StateGraph, Verdict};
use crate::replay::Counterexample;
use crate::{Bound, Counts, Finding, Hasher, Settings, Usage, Walks};

/// Walks start from an even sample of at most this many initial states, among the first so many.
const KEPT_INITIAL: usize = 1 << 14;
const SEEN_INITIAL: u64 = 1 << 22;

pub(crate) struct Simulation {
    pub examiner: Examiner,
    pub usage: Vec<Usage>,
    pub counts: Counts,
    settings: Settings,
    walks: Walks,
    random: fastrand::Rng,
    initial: Vec<Vec<Value>>,
    has_all_initial: bool,
    path: Vec<Vec<Value>>,
    /// For each state of the path: the letter of standing still, then that of the step taken, if any.
    letters: Vec<Vec<u64>>,
}

impl Simulation {
    pub(crate) fn new(examiner: Examiner, settings: Settings, walks: Walks) -> Simulation {
        Simulation {
            usage: vec![Usage::default(); examiner.evaluator.action_names().len()],
            examiner,
            counts: Counts::default(),
            settings,
            walks,
            random: fastrand::Rng::with_seed(settings.seed),
            initial: Vec::new(),
            has_all_initial: false,
            path: Vec::new(),
            letters: Vec::new(),
        }
    }

    pub(crate) fn work(&self) -> u64 {
        self.examiner.evaluator.work() + 64 * (self.counts.generated + self.counts.walks)
    }

    /// Takes one step. Returns the bound once the walks are over.
    pub(crate) fn advance(&mut self) -> Result<Option<Bound>, Box<Counterexample>> {
        self.counts.bytes = (self.examiner.evaluator.bytes()
            + self.path.len() * (self.examiner.evaluator.width() + 8) * 4)
            as u64;
        self.examiner.publish(self.counts);
        if self.counts.bytes > self.settings.max_bytes {
            return Ok(Some(Bound::Memory));
        }
        if self.counts.generated >= self.settings.max_states {
            return Ok(Some(Bound::States));
        }
        if self.has_all_initial
            && (self.counts.walks >= self.walks.count || self.initial.is_empty())
        {
            return Ok(Some(Bound::Walks));
        }
        let goes_on =
            if self.has_all_initial { self.step() } else { self.gather_initial().map(|()| true) };
        match goes_on {
            Ok(true) => Ok(None),
            Ok(false) => self.end_walk(),
            Err(finding) => {
                Err(Box::new(Counterexample::safety(*finding, std::mem::take(&mut self.path))))
            }
        }
    }

    fn gather_initial(&mut self) -> Checked<()> {
        if self.counts.generated >= SEEN_INITIAL || !self.examiner.next_initial()? {
            self.examiner.evaluator.restart_initial();
            self.has_all_initial = true;
            return Ok(());
        }
        self.count(0);
        self.path.push(self.examiner.evaluator.successor().to_vec());
        let is_admitted = self.examiner.admits(SlotSet::ALL)?;
        self.examiner.check_successor(SlotSet::ALL)?;
        let Some(state) = self.path.pop().filter(|_| is_admitted) else { return Ok(()) };
        if self.initial.len() < KEPT_INITIAL {
            self.initial.push(state);
        } else if let Some(replaced) =
            self.initial.get_mut(self.random.u64(..self.counts.generated) as usize)
        {
            *replaced = state;
        }
        Ok(())
    }

    fn count(&mut self, label: u32) {
        self.counts.generated += 1;
        self.usage[label as usize].generated += 1;
    }

    /// Returns false when the walk is over.
    fn step(&mut self) -> Checked<bool> {
        if self.path.is_empty() {
            self.path
                .push(self.initial[self.random.u32(..self.initial.len() as u32) as usize].clone());
        }
        let (examiner, level) = (&mut self.examiner, self.path.len() as u32);
        self.counts.depth = self.counts.depth.max(level);
        examiner.set_path(&self.path);
        examiner.expand(&self.path[self.path.len() - 1], level)?;
        if examiner.steps.all.is_empty() && self.settings.checks_deadlock {
            return Err(Box::new(Finding::Deadlock));
        }
        let (mut letters, words) = (Vec::new(), examiner.letter_words());
        if !examiner.plan.temporal.is_empty() {
            examiner.spell(&mut letters)?;
            self.letters.push(letters[..words].to_vec());
        }
        let is_longest = level >= self.walks.length.min(self.settings.max_depth);
        let mut open: Vec<usize> = (0..examiner.steps.all.len()).filter(|_| !is_longest).collect();
        while !open.is_empty() {
            let index = open.swap_remove(self.pick(&open));
            self.count(self.examiner.steps.all[index].label);
            let changed = self.examiner.take(index);
            if self.examiner.evaluator.is_stuttering() && !self.examiner.plan.is_impure {
                continue;
            }
            self.path.push(self.examiner.evaluator.successor().to_vec());
            let is_admitted = self.examiner.admits(changed)?;
            self.examiner.check_successor(changed)?;
            self.examiner.check_step()?;
            if is_admitted {
                self.letters
                    .extend(letters.chunks_exact(words).nth(index + 1).map(<[u64]>::to_vec));
                return Ok(true);
            }
            self.path.pop();
        }
        Ok(false)
    }

    /// Picks an action evenly, then one of its steps, so that an action with many does not crowd out the rest.
    fn pick(&mut self, open: &[usize]) -> usize {
        let action_of = |at: usize| self.examiner.steps.all[open[at]].action;
        let mut actions: Vec<u32> = (0..open.len()).map(action_of).collect();
        actions.sort_unstable();
        actions.dedup();
        let action = actions[self.random.u32(..actions.len() as u32) as usize];
        let places: Vec<usize> = (0..open.len()).filter(|&at| action_of(at) == action).collect();
        places[self.random.u32(..places.len() as u32) as usize]
    }

    /// Checks the temporal properties on every behaviour that keeps to the steps of this walk.
    fn end_walk(&mut self) -> Result<Option<Bound>, Box<Counterexample>> {
        let (path, letters) = (std::mem::take(&mut self.path), std::mem::take(&mut self.letters));
        if !letters.is_empty() {
            let mut states: IndexSet<&Vec<Value>, Hasher> = IndexSet::default();
            let numbers: Vec<u32> =
                path.iter().map(|state| states.insert_full(state).0 as u32).collect();
            let mut edges: Vec<_> = (0..letters.len())
                .map(|at| (numbers[at / 2], at % 2, numbers[at.div_ceil(2)], &letters[at]))
                .collect();
            edges.sort();
            let mut graph = StateGraph::new(self.examiner.letter_words());
            graph.initial_states = 1;
            edges
                .into_iter()
                .for_each(|(source, _, target, letter)| graph.add_edge(source, target, letter));
            match LivenessCheck::run(&self.examiner.liveness, &graph, self.settings.max_bytes) {
                Verdict::Holds => {}
                Verdict::TooLarge => return Ok(Some(Bound::Memory)),
                Verdict::Violated(violation) => {
                    let state = |&number: &u32| states[number as usize].clone();
                    let visited = violation.states.iter().map(state).collect();
                    let plan = &self.examiner.plan;
                    return Err(Box::new(Counterexample::temporal(plan, violation, visited)));
                }
            }
        }
        self.counts.walks += 1;
        Ok(None)
    }
}
