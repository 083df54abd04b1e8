//! Generating the transitions from a state.
//!
//! Each subaction of `Next` is tried in turn, unless a filter rules it out. Its transitions come
//! from its cache if that has them, and otherwise from running its code to every `Op::Emit`.

use std::hash::BuildHasher;
use std::ops::Range;

use super::Evaluator;
use super::describer::label_text;
use crate::cache::CacheId;
use crate::fault::{EvalResult, Fault, FaultKind};
use crate::machine::{Halted, Machine};
use crate::plan::Action;
use crate::values::Value;

const MAX_SUCCESSORS: usize = 1 << 22;
/// A cache holds this for an action that is not enabled.
const DISABLED: u32 = u32::MAX;
/// A state and each of its transitions count as this much work, even if they come from caches.
const WORK_PER_STATE: usize = 16;

#[derive(Clone, Debug)]
pub struct Transition {
    /// This is the number of the subaction of `Next` that it belongs to.
    pub action: u32,
    /// This indexes `Evaluator::action_names`.
    pub label: u32,
    writes: Range<u32>,
}

/// These are the transitions from one state, in TLC's order.
#[derive(Clone, Debug, Default)]
pub struct Transitions {
    pub all: Vec<Transition>,
    writes: Vec<(u32, Value)>,
}

impl Transitions {
    /// Returns the slots that the transition sets, each once. Some may keep their value.
    #[inline]
    pub fn writes(&self, transition: &Transition) -> &[(u32, Value)] {
        &self.writes[transition.writes.start as usize..transition.writes.end as usize]
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.all.clear();
        self.writes.clear();
    }

    /// Appends the transitions from `first` on to a cache's words, and returns where they start.
    /// The format is their count, then for each its label, its count of writes, and each slot and
    /// value.
    fn encode(&self, first: usize, words: &mut Vec<u32>) -> u32 {
        if first == self.all.len() {
            return DISABLED;
        }
        let start = words.len() as u32;
        words.push((self.all.len() - first) as u32);
        for transition in &self.all[first..] {
            words.extend([transition.label, transition.writes.len() as u32]);
            words.extend(
                self.writes(transition).iter().flat_map(|&(slot, value)| [slot, value.bits()]),
            );
        }
        start
    }

    /// Appends the transitions that `encode` wrote at `start`.
    #[inline(always)]
    pub(super) fn decode(&mut self, action: u32, words: &[u32], start: u32) {
        if start == DISABLED {
            return;
        }
        let mut rest = &words[start as usize + 1..];
        for _ in 0..words[start as usize] {
            let label = rest[0];
            let (pairs, after) = rest[2..].split_at(2 * rest[1] as usize);
            let first = self.writes.len() as u32;
            self.writes
                .extend(pairs.chunks_exact(2).map(|pair| (pair[0], Value::from_bits(pair[1]))));
            self.all.push(Transition { action, label, writes: first..self.writes.len() as u32 });
            rest = after;
        }
    }
}

/// Appends the writes of the state that `action` has just built.
pub(super) fn collect_writes(
    machine: &mut Machine,
    action: &Action,
    is_initial: bool,
    writes: &mut Vec<(u32, Value)>,
) -> EvalResult<()> {
    for var in 0..machine.states.variable_names.len() {
        match machine.get(action.cells + var as u32) {
            Value::KEEP => {}
            Value::UNSET => return unassigned(machine, action, is_initial),
            next => machine.append_writes(var as u16, next, writes)?,
        }
    }
    Ok(())
}

/// Fails with an error that names every variable that the action has left without a value.
#[cold]
fn unassigned(machine: &mut Machine, action: &Action, is_initial: bool) -> EvalResult<()> {
    let mut names = Vec::new();
    for (cell, name) in (action.cells..).zip(&machine.states.variable_names) {
        if machine.get(cell) == Value::UNSET {
            names.push(name.as_str());
        }
    }
    let listed = format!("`{}`", names.join("`, `"));
    let label = &machine.program.labels[machine.backtracker.label as usize];
    let fault = if is_initial {
        Fault::new(format!("the initial predicate leaves {listed} without a value"))
            .with_help(format!("add a conjunct such as `{0} = ...` or `{0} \\in ...`", names[0]))
    } else {
        let unchanged = match names[..] {
            [name] => name.to_owned(),
            _ => format!("<<{}>>", names.join(", ")),
        };
        Fault::new(format!("the action `{}` leaves {listed} without a next value", label.name))
            .with_help(format!("if the step changes nothing else, add `/\\ UNCHANGED {unchanged}`"))
    };
    machine.fail(Fault { kind: FaultKind::Unassigned, ..fault.at(label.span) })
}

/// Calls `emit` for each state that the action can build, until it returns false.
#[inline]
pub(super) fn for_each_solution(
    machine: &mut Machine,
    action: &Action,
    mut emit: impl FnMut(&mut Machine) -> EvalResult<bool>,
) -> EvalResult<()> {
    machine.with_scratch(|machine| {
        machine.backtracker.label = action.label;
        let choice_base = machine.backtracker.start_search();
        let mut search = || {
            let mut next = Some(action.entry_point.entry);
            while let Some(address) = next
                && matches!(machine.run(address, choice_base)?, Halted::Emitted)
                && emit(machine)?
            {
                next = machine.backtracker.backtrack(&mut machine.registers, choice_base);
            }
            Ok(())
        };
        let outcome = search();
        machine.backtracker.end_search(&mut machine.registers, choice_base);
        outcome
    })
}

impl Evaluator {
    /// Makes random draws depend on the source alone, so that a replay repeats them. In a
    /// simulation they also depend on the place in the walk.
    pub fn reseed(&mut self) {
        let facts = &self.machine.facts;
        let place = facts.is_simulation.then_some((facts.walks, facts.level));
        let key = (self.machine.random.seed, place, self.source());
        self.machine.random.state = foldhash::quality::FixedState::default().hash_one(key);
    }

    /// Finds the transitions from the source. On failure, `found` holds those of the actions before
    /// the one at fault.
    pub fn transitions(&mut self, found: &mut Transitions) -> Result<(), Box<Fault>> {
        found.clear();
        self.filter.select(&self.machine.states.slots);
        self.code.guards.rule_out(&self.machine.states.slots, &mut self.filter.candidates);
        for word in 0..self.filter.candidates.len() {
            let mut bits = self.filter.candidates[word];
            while bits != 0 {
                let action = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let cache = self.code.actions[action].entry_point.cache;
                let cache = cache.filter(|&cache| self.machine.caches[cache].is_awake());
                if let Some(cache) = cache
                    && let Some(start) = self.find_cached(cache)
                {
                    found.decode(action as u32, &self.machine.caches[cache].words, start);
                } else {
                    self.run_action(action, cache, found)?;
                }
            }
        }
        self.machine.meter.work += (self.width() + WORK_PER_STATE * (1 + found.all.len())) as u64;
        Ok(())
    }

    /// Appends an action's transitions by running its code, and teaches them to the cache and the
    /// filter.
    #[inline(never)]
    pub(super) fn run_action(
        &mut self,
        index: usize,
        cache: Option<CacheId>,
        found: &mut Transitions,
    ) -> Result<(), Box<Fault>> {
        let action = self.code.actions[index];
        let machine = &mut self.machine;
        let first = found.all.len();
        let recording = cache.map(|cache| (cache, machine.start_recording()));
        let outcome = for_each_solution(machine, &action, |machine| {
            if found.all.len() == MAX_SUCCESSORS {
                let message = format!("one state has more than {MAX_SUCCESSORS} successors");
                return machine.fail(Fault::new(message));
            }
            let start = found.writes.len() as u32;
            collect_writes(machine, &action, false, &mut found.writes)?;
            found.all.push(Transition {
                action: index as u32,
                label: machine.backtracker.label,
                writes: start..found.writes.len() as u32,
            });
            Ok(true)
        });
        if let Some((cache, recording)) = recording {
            machine.cache_result(cache, recording, |words| {
                outcome.is_ok().then(|| found.encode(first, words))
            });
            let is_disabled = outcome.is_ok() && found.all.len() == first;
            if is_disabled && let Some(slot) = machine.only_read(recording) {
                self.filter.learn(index, slot, machine.states.slots[slot]);
            }
        }
        outcome.map_err(|_| {
            found.all.truncate(first);
            let fault = self.machine.take_fault_at(action.entry_point.span);
            let name = self.machine.with_scratch(|machine| label_text(machine, action.label));
            Box::new(Fault { action: Some(name), ..fault })
        })
    }
}
