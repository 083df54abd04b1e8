//! Generating initial states and successors.

use std::hash::BuildHasher;
use std::ops::Range;

use crate::bytecode::Target;
use crate::cache::CacheId;
use crate::evaluator::{Evaluator, InitialStates};
use crate::fault::{EvalResult, Fault, FaultKind};
use crate::machine::{Halted, Machine};
use crate::plan::Action;
use crate::values::Value;

/// The most successors that one state may have.
const MAX_STEPS: usize = 1 << 22;
/// The cached result of an action that is not enabled.
const DISABLED: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Step {
    /// Which disjunct of `Next` took it.
    pub action: u32,
    /// Indexes `Evaluator::action_names`.
    pub label: u32,
    writes: Range<u32>,
}

/// The steps from one state, in TLC's order.
#[derive(Clone, Debug, Default)]
pub struct Steps {
    pub all: Vec<Step>,
    writes: Vec<(u32, Value)>,
}

impl Steps {
    /// The slots that the step sets, each once. Some may keep their value.
    #[inline]
    pub fn writes(&self, step: &Step) -> &[(u32, Value)] {
        &self.writes[step.writes.start as usize..step.writes.end as usize]
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.all.clear();
        self.writes.clear();
    }

    /// Appends the steps from `first` on to a cache's words, and returns where they start.
    fn encode(&self, first: usize, words: &mut Vec<u32>) -> u32 {
        if first == self.all.len() {
            return DISABLED;
        }
        let start = words.len() as u32;
        words.push((self.all.len() - first) as u32);
        for step in &self.all[first..] {
            words.extend([step.label, step.writes.len() as u32]);
            words.extend(self.writes(step).iter().flat_map(|&(slot, value)| [slot, value.bits()]));
        }
        start
    }

    #[inline(always)]
    pub(crate) fn decode(&mut self, action: u32, words: &[u32], at: u32) {
        if at == DISABLED {
            return;
        }
        let mut rest = &words[at as usize + 1..];
        for _ in 0..words[at as usize] {
            let label = rest[0];
            let first = self.writes.len() as u32;
            let (pairs, after) = rest[2..].split_at(2 * rest[1] as usize);
            self.writes
                .extend(pairs.chunks_exact(2).map(|pair| (pair[0], Value::from_bits(pair[1]))));
            self.all.push(Step { action, label, writes: first..self.writes.len() as u32 });
            rest = after;
        }
    }
}

/// The label as a call, while the registers still hold its arguments.
pub(crate) fn label_text(machine: &mut Machine, label: u32) -> String {
    let label = machine.program.labels[label as usize].clone();
    let show =
        |&entry: &u32| match machine.evaluate(entry).and_then(|value| machine.materialize(value)) {
            Ok(value) if !value.is_marker() => machine.heap.brief(value),
            _ => "_".into(),
        };
    let args: Vec<String> = label.args.iter().map(show).collect();
    if args.is_empty() { label.name } else { format!("{}({})", label.name, args.join(", ")) }
}

/// Appends the writes of the state that `action` has just built.
pub(crate) fn collect_writes(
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

#[cold]
fn unassigned(machine: &mut Machine, action: &Action, is_initial: bool) -> EvalResult<()> {
    let is_missing =
        |&(var, _): &(usize, &String)| machine.get(action.cells + var as u32) == Value::UNSET;
    let names: Vec<&str> = machine
        .states
        .variable_names
        .iter()
        .enumerate()
        .filter(is_missing)
        .map(|(_, name)| &**name)
        .collect();
    let listed = names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
    let label = &machine.program.labels[machine.backtracker.label as usize];
    let fault = if is_initial {
        Fault::new(format!("the initial predicate leaves {listed} without a value"))
            .with_help(format!("add a conjunct such as `{0} = ...` or `{0} \\in ...`", names[0]))
    } else {
        let unchanged = if let [name] = names[..] {
            name.to_owned()
        } else {
            format!("<<{}>>", names.join(", "))
        };
        Fault::new(format!("the action `{}` leaves {listed} without a next value", label.name))
            .with_help(format!("if the step changes nothing else, add `/\\ UNCHANGED {unchanged}`"))
    };
    machine.fail(Fault { kind: FaultKind::Unassigned, ..fault.at(label.span) })
}

/// Calls `emit` for each way in which the action can build a state, until it returns false.
#[inline]
pub(crate) fn for_each_solution(
    machine: &mut Machine,
    action: &Action,
    mut emit: impl FnMut(&mut Machine) -> EvalResult<bool>,
) -> EvalResult<()> {
    machine.with_scratch(|machine| {
        machine.backtracker.label = action.label;
        let choice_base = machine.backtracker.start_search();
        let mut run = || {
            let mut next = Some(action.entry_point.entry);
            while let Some(address) = next {
                let goes_on =
                    matches!(machine.run(address, choice_base)?, Halted::Emitted) && emit(machine)?;
                next = if goes_on {
                    machine.backtracker.backtrack(&mut machine.registers, choice_base)
                } else {
                    None
                };
            }
            Ok(())
        };
        let outcome = run();
        machine.backtracker.end_search(&mut machine.registers, choice_base);
        outcome
    })
}

impl Evaluator {
    /// Makes the next initial state the source and the successor. After the last, it starts again.
    pub fn next_initial(&mut self) -> Result<bool, Box<Fault>> {
        let Some(action) = self.code.initial else { return Ok(false) };
        let machine = &mut self.machine;
        let (mut paused, address): (_, Option<Target>) = match self.initial {
            Some(paused) => {
                (paused, machine.backtracker.backtrack(&mut machine.registers, paused.choice_base))
            }
            None => {
                machine.backtracker.label = action.label;
                let choice_base = machine.backtracker.start_search();
                let scratch = machine.heap.scratch_used();
                (
                    InitialStates { choice_base, scratch, random: self.seed },
                    Some(action.entry_point.entry),
                )
            }
        };
        machine.random.state = paused.random;
        let mut writes = Vec::with_capacity(machine.states.layout.width);
        let found = address
            .map_or(Ok(Halted::Exhausted), |address| machine.run(address, paused.choice_base))
            .and_then(|stop| {
                let is_state = matches!(stop, Halted::Emitted);
                if is_state {
                    collect_writes(machine, &action, true, &mut writes).map(|()| true)
                } else {
                    Ok(false)
                }
            });
        paused.random = machine.random.state;
        self.initial = Some(paused);
        if let Ok(true) = found {
            self.load(&writes.into_iter().map(|write| write.1).collect::<Vec<_>>());
            return Ok(true);
        }
        self.restart_initial();
        found.map_err(|_| Box::new(self.fault_at(action.entry_point.span)))
    }

    pub fn restart_initial(&mut self) {
        if let Some(paused) = self.initial.take() {
            self.machine.backtracker.end_search(&mut self.machine.registers, paused.choice_base);
            self.machine.heap.truncate_scratch(paused.scratch);
        }
    }

    /// Makes the random operators depend on the source alone, or in a simulation also on the place in the walk.
    pub fn reseed(&mut self) {
        let facts = &self.machine.facts;
        let place = facts.is_simulation.then_some((facts.walks, facts.level));
        self.machine.random.state =
            foldhash::quality::FixedState::default().hash_one((self.seed, place, self.source()));
    }

    /// Finds the steps from the source. On failure, `steps` holds those of the actions before the one at fault.
    pub fn steps(&mut self, steps: &mut Steps) -> Result<(), Box<Fault>> {
        steps.clear();
        self.filter.select(&self.machine.states.slots);
        self.code.guards.rule_out(&self.machine.states.slots, &mut self.filter.open);
        for word in 0..self.filter.open.len() {
            let mut open = self.filter.open[word];
            while open != 0 {
                let index = 64 * word + open.trailing_zeros() as usize;
                open &= open - 1;
                let cache = self.code.actions[index]
                    .entry_point
                    .cache
                    .filter(|&c| self.machine.caches[c].is_awake());
                if let Some(cache) = cache
                    && let Some(at) = self.cached(cache)
                {
                    steps.decode(index as u32, &self.machine.caches[cache].words, at);
                } else {
                    self.run_action(index, cache, steps)?;
                }
            }
        }
        self.machine.meter.work += (16 + self.width() + 16 * steps.all.len()) as u64;
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn run_action(
        &mut self,
        index: usize,
        cache: Option<CacheId>,
        steps: &mut Steps,
    ) -> Result<(), Box<Fault>> {
        let action = self.code.actions[index];
        let machine = &mut self.machine;
        let first = steps.all.len();
        let recording = cache.map(|cache| (cache, machine.start_recording()));
        let outcome = for_each_solution(machine, &action, |machine| {
            if steps.all.len() == MAX_STEPS {
                return machine
                    .fail(Fault::new(format!("one state has more than {MAX_STEPS} successors")));
            }
            let start = steps.writes.len() as u32;
            collect_writes(machine, &action, false, &mut steps.writes)?;
            steps.all.push(Step {
                action: index as u32,
                label: machine.backtracker.label,
                writes: start..steps.writes.len() as u32,
            });
            Ok(true)
        });
        if let Some((cache, recording)) = recording {
            machine.cache_result(cache, recording, |words| {
                outcome.is_ok().then(|| steps.encode(first, words))
            });
            if let Some(slot) =
                machine.only_read(recording).filter(|_| outcome.is_ok() && steps.all.len() == first)
            {
                self.filter.learn(index, slot, machine.states.slots[slot]);
            }
        }
        outcome.map_err(|_| {
            steps.all.truncate(first);
            let fault = self.fault_at(action.entry_point.span);
            let name = self.machine.with_scratch(|machine| label_text(machine, action.label));
            Box::new(Fault { action: Some(name), ..fault })
        })
    }
}
