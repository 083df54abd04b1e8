//! The call stack: operators, lazy arguments, cached results and the unwinding of failures.

use super::Machine;
use super::state::Watch;
use crate::code::{List, Reg, Target};
use crate::fault::{Fault, FaultKind, Res};
use crate::values::Value;

pub(super) const MAX_CALL_DEPTH: usize = 50_000;
pub(super) const ENDLESS_RECURSION: &str =
    "check that every call comes nearer to a case that does not recurse";
/// Past this many cached reads in all, large caches start afresh.
const CROWDED: usize = 1 << 21;
/// One evaluation interns at most this many words of long arguments and results. Otherwise a
/// recursion that grows a value would keep a copy of every stage.
const MAX_INTERNED_WORDS: usize = 1 << 22;

#[derive(Clone, Copy, Debug)]
pub(super) enum Frame {
    Call {
        resume: Target,
        dst: Reg,
        unit: u32,
        watch: Option<Watch>,
    },
    Force {
        resume: Target,
        scratch: usize,
    },
    Try {
        handler: Target,
        dst: Reg,
        choices: usize,
        pile: usize,
    },
    /// The generator's state and the count of draws from before an `Op::SeedRandom`.
    Seeded {
        random: u64,
        draws: u64,
    },
}

impl Machine {
    /// Returns the address at which to go on.
    #[inline]
    pub(super) fn call(&mut self, dst: Reg, unit: u32, args: List, resume: usize) -> Res<usize> {
        if self.frames.len() >= MAX_CALL_DEPTH {
            return self.too_deep();
        }
        self.check_limits()?;
        let first = self.saved.len();
        let registers = &self.registers;
        self.saved
            .extend(self.program.operands[args.range()].iter().map(|&arg| registers[arg as usize]));
        let mut watch = None;
        if let Some(cache) = self.units[unit as usize].cache
            && self.caches[cache as usize].is_awake()
            && self.intern_arguments(first)
        {
            if let Some(result) = self.find_cached(cache, first) {
                self.saved.truncate(first);
                self.set(dst, Value::from_bits(result));
                return Ok(resume);
            }
            watch = Some(self.watch(first));
        }
        let callee = &mut self.units[unit as usize];
        let count = args.length as usize;
        if callee.active > 0 {
            let registers = &self.registers;
            self.saved
                .extend(callee.registers.iter().map(|&register| registers[register as usize]));
        }
        callee.active += 1;
        for index in 0..count {
            self.registers[callee.params as usize + index] = self.saved[first + index];
        }
        // The count lets `leave_unit` drop the arguments.
        self.saved.push(Value::count(first));
        self.frames.push(Frame::Call { resume: resume as Target, dst, unit, watch });
        Ok(callee.entry as usize)
    }

    #[inline(always)]
    fn intern_for_cache(&mut self, value: Value) -> Option<Value> {
        if !value.is_scratch() {
            return Some(value);
        }
        let mut allowance = MAX_INTERNED_WORDS - self.interned_for_caches;
        let permanent = self.heap.intern_within(value, &mut allowance);
        self.interned_for_caches = MAX_INTERNED_WORDS - allowance;
        permanent
    }

    fn intern_arguments(&mut self, first: usize) -> bool {
        (first..self.saved.len()).all(|index| {
            let arg = self.saved[index];
            self.intern_for_cache(arg)
                .filter(|arg| !arg.is_marker())
                .map(|arg| self.saved[index] = arg)
                .is_some()
        })
    }

    /// Restores the registers of an outer call, and returns where this call's arguments begin.
    #[inline(always)]
    fn leave_unit(&mut self, unit: u32) -> usize {
        let first = self.saved.pop().map_or(0, Value::as_count);
        let callee = &mut self.units[unit as usize];
        callee.active -= 1;
        if callee.active > 0 {
            let start = self.saved.len() - callee.registers.len();
            for (&register, &value) in callee.registers.iter().zip(&self.saved[start..]) {
                self.registers[register as usize] = value;
            }
            self.saved.truncate(start);
        }
        first
    }

    #[inline]
    pub(super) fn finish_call(&mut self, mut result: Value) -> usize {
        let Some(Frame::Call { resume, dst, unit, watch }) = self.frames.pop() else { return 0 };
        let first = self.leave_unit(unit);
        if let (Some(watch), Some(cache)) = (watch, self.units[unit as usize].cache) {
            let permanent = self.intern_for_cache(result);
            result = permanent.unwrap_or(result);
            self.cache_result(cache, watch, |_| permanent.map(Value::bits));
        }
        self.saved.truncate(first);
        self.set(dst, result);
        resume as usize
    }

    /// Looks in a cache, with the arguments that lie in `saved` from `first` on.
    #[inline(always)]
    fn find_cached(&mut self, cache: u32, first: usize) -> Option<u32> {
        let (reads, slots) = (&mut self.reads, &self.slots);
        self.caches[cache as usize].find(&self.saved[first..], |slot| {
            reads.note(slot);
            slots[slot]
        })
    }

    /// Starts to note what is read, for a result that depends on that alone.
    pub(crate) fn watch_reads(&mut self) -> Watch {
        self.watch(self.saved.len())
    }

    /// Ends a watch and caches the word that `result` gives, unless the evaluation was impure.
    pub(crate) fn cache_result(
        &mut self,
        cache: u32,
        watch: Watch,
        result: impl FnOnce(&mut Vec<u32>) -> Option<u32>,
    ) {
        let reads = self.reads.close(watch);
        let cache = &mut self.caches[cache as usize];
        self.cached -= cache.size();
        cache.make_room(self.cached > CROWDED);
        if self.impurities == watch.impurities
            && let Some(result) = result(&mut cache.words)
        {
            cache.insert(&self.saved[watch.arguments..], reads, &self.slots, result);
        }
        cache.charge(self.work - watch.work);
        self.cached += cache.size();
    }

    #[inline]
    pub(super) fn force(&mut self, unit: u32, resume: usize) -> usize {
        self.frames
            .push(Frame::Force { resume: resume as Target, scratch: self.heap.scratch_used() });
        self.units[unit as usize].entry as usize
    }

    #[inline]
    pub(super) fn settle(&mut self, cell: Reg, value: Value) -> usize {
        let Some(Frame::Force { resume, scratch }) = self.frames.pop() else { return 0 };
        self.set(cell, value);
        if value.is_scratch() {
            let used = self.heap.scratch_used();
            self.forced.push((cell, used));
            self.largest_forced = self.largest_forced.max(used.saturating_sub(scratch));
        }
        resume as usize
    }

    /// The register after `cell` holds the count of impurities from before the constant was evaluated.
    pub(super) fn remember(&mut self, cell: Reg, src: Reg, even_if_impure: bool) {
        let is_pure = self.get(cell + 1) == self.impurity_stamp();
        if (is_pure || even_if_impure)
            && let Some(permanent) = self.heap.intern(self.get(src))
        {
            self.set(cell, permanent);
            self.set(src, permanent);
        }
    }

    pub(super) fn impurity_stamp(&self) -> Value {
        Value::count(self.impurities as usize & 0x3FFF_FFFF)
    }

    #[inline]
    pub(super) fn start_try(&mut self, dst: Reg, handler: Target) {
        self.frames.push(Frame::Try {
            handler,
            dst,
            choices: self.choices.len(),
            pile: self.pile.len(),
        });
    }

    /// Places the fault raised at `address`, and pops frames down to a handler or to `floor`.
    #[cold]
    pub(super) fn unwind(&mut self, address: usize, floor: usize) -> Option<Target> {
        let callers = self.frames.iter().rev().filter_map(|frame| match *frame {
            Frame::Call { resume, .. } | Frame::Force { resume, .. } => Some(resume as usize - 1),
            Frame::Try { .. } | Frame::Seeded { .. } => None,
        });
        let place =
            || std::iter::once(address).chain(callers).find_map(|at| self.program.spans[at]);
        self.fault.span = self.fault.span.or_else(place);
        let can_wait = matches!(
            self.fault.kind,
            FaultKind::Error | FaultKind::Assertion | FaultKind::Unassigned | FaultKind::NoArm
        );
        while self.frames.len() > floor {
            match self.frames.pop()? {
                Frame::Call { unit, watch, .. } => {
                    let first = self.leave_unit(unit);
                    self.saved.truncate(first);
                    watch.into_iter().for_each(|watch| self.unwatch(watch));
                }
                Frame::Try { handler, dst, choices, pile } if can_wait => {
                    self.drop_choices(choices);
                    self.pile.truncate(pile);
                    self.set(dst, Value::failure(self.deferred.len()));
                    let fault = self.take_fault();
                    self.deferred.push(fault);
                    return Some(handler);
                }
                Frame::Seeded { random, draws } => self.restore_generator(random, draws),
                Frame::Try { .. } | Frame::Force { .. } => {}
            }
        }
        None
    }

    #[cold]
    pub(super) fn too_deep<T>(&mut self) -> Res<T> {
        let fault = Fault::of_kind(
            FaultKind::TooDeep,
            format!("recursion is more than {MAX_CALL_DEPTH} calls deep"),
        );
        self.fail(fault.with_help(ENDLESS_RECURSION))
    }
}
