//! The call stack: calls of procedures, the caching of their results, and the unwinding of errors.
//!
//! Registers are allocated statically, so a procedure has the same ones in every call. They are
//! saved only when it is entered while another call of it is under way.

use super::Machine;
use super::random::SavedStream;
use super::reads::LogPosition;
use crate::bytecode::{List, Procedure, ProcedureId, Reg, Target};
use crate::cache::CacheId;
use crate::fault::{EvalResult, Fault, FaultKind};
use crate::values::Value;

pub(super) const MAX_CALL_DEPTH: usize = 50_000;
pub(super) const ENDLESS_RECURSION: &str =
    "check that every call comes nearer to a case that does not recurse";

#[derive(Clone, Copy, Debug)]
pub(super) enum Frame {
    /// A procedure is running. It has a recording if its result is to be cached.
    Call { resume: Target, dst: Reg, procedure: ProcedureId, recording: Option<Recording> },
    /// A thunk is being forced. Scratch space had this size before.
    Force { resume: Target, scratch: usize },
    /// An error jumps to `handler`, with the choice points and the value stack cut back to these
    /// sizes.
    Try { handler: Target, dst: Reg, choices: usize, stack: usize },
    /// Random draws come from a seeded stream, in place of this one.
    Seeded(SavedStream),
}

/// This is the start of an evaluation whose result is to be cached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Recording {
    reads: LogPosition,
    /// The arguments lie in `CallStack::saved` from this index on.
    first_argument: usize,
    impurities: u64,
    work: u64,
}

#[derive(Clone, Default)]
pub(crate) struct CallStack {
    pub(super) frames: Vec<Frame>,
    /// Each call has its arguments here, then the registers that it saved, then the index of its
    /// first argument.
    saved: Vec<Value>,
    /// For each procedure, this counts the calls that are under way.
    active: Vec<u32>,
    /// This counts the runs of the interpreter that are under way, one inside another.
    pub(super) nested_runs: usize,
    /// This counts the returns of recursive actions since the outermost was called.
    pub(super) action_returns: usize,
}

impl CallStack {
    /// Passes the arguments that lie in `saved` from `first` on.
    #[inline(always)]
    fn enter(
        &mut self,
        registers: &mut [Value],
        id: ProcedureId,
        callee: &Procedure,
        first: usize,
    ) {
        let count = self.saved.len() - first;
        let active = &mut self.active[id as usize];
        if *active > 0 {
            self.saved
                .extend(callee.registers.iter().map(|&register| registers[register as usize]));
        }
        *active += 1;
        for index in 0..count {
            registers[callee.params as usize + index] = self.saved[first + index];
        }
        self.saved.push(Value::count(first));
    }

    /// Restores the registers of an outer call, and returns where this call's arguments begin.
    #[inline(always)]
    fn leave(&mut self, registers: &mut [Value], id: ProcedureId, callee: &Procedure) -> usize {
        let first = self.saved.pop().map_or(0, Value::as_count);
        let active = &mut self.active[id as usize];
        *active -= 1;
        if *active > 0 {
            let start = self.saved.len() - callee.registers.len();
            for (&register, &value) in callee.registers.iter().zip(&self.saved[start..]) {
                registers[register as usize] = value;
            }
            self.saved.truncate(start);
        }
        first
    }

    /// Returns the addresses of the calls that are under way, innermost first.
    fn call_sites(&self) -> impl Iterator<Item = usize> {
        self.frames.iter().rev().filter_map(|frame| match *frame {
            Frame::Call { resume, .. } | Frame::Force { resume, .. } => Some(resume as usize - 1),
            Frame::Try { .. } | Frame::Seeded(_) => None,
        })
    }
}

impl Machine {
    /// Adds a procedure that has no code yet.
    pub(crate) fn new_procedure(&mut self) -> ProcedureId {
        self.program.procedures.push(Procedure::default());
        self.calls.active.push(0);
        self.program.procedures.len() as ProcedureId - 1
    }

    /// Calls a procedure or finds its result in its cache. Returns the address at which to go on.
    #[inline]
    pub(super) fn call(
        &mut self,
        dst: Reg,
        procedure: ProcedureId,
        args: List,
        resume: usize,
    ) -> EvalResult<usize> {
        if self.calls.frames.len() >= MAX_CALL_DEPTH {
            return self.too_deep();
        }
        self.check_limits()?;
        let first = self.calls.saved.len();
        let values = self.program.operands(args).iter().map(|&arg| self.registers[arg as usize]);
        self.calls.saved.extend(values);
        let mut recording = None;
        if let Some(cache) = self.program.procedures[procedure as usize].cache
            && self.caches[cache].is_awake()
            && self.intern_arguments(first)
        {
            let result =
                self.caches[cache].find(&self.calls.saved[first..], |slot| self.states.read(slot));
            if let Some(result) = result {
                self.calls.saved.truncate(first);
                self.set(dst, Value::from_bits(result));
                return Ok(resume);
            }
            recording = Some(Recording { first_argument: first, ..self.start_recording() });
        }
        let callee = &self.program.procedures[procedure as usize];
        self.calls.enter(&mut self.registers, procedure, callee, first);
        self.calls.frames.push(Frame::Call { resume: resume as Target, dst, procedure, recording });
        Ok(callee.entry as usize)
    }

    /// Makes the arguments fit to be keys of a cache. Returns false if one cannot be.
    fn intern_arguments(&mut self, first: usize) -> bool {
        for arg in &mut self.calls.saved[first..] {
            match self.caches.intern(&mut self.heap, *arg) {
                Some(permanent) if !permanent.is_marker() => *arg = permanent,
                _ => return false,
            }
        }
        true
    }

    /// Ends the innermost call, and returns the address at which to go on.
    #[inline]
    pub(super) fn finish_call(&mut self, mut result: Value) -> usize {
        let Some(Frame::Call { resume, dst, procedure, recording }) = self.calls.frames.pop()
        else {
            return 0;
        };
        let callee = &self.program.procedures[procedure as usize];
        let first = self.calls.leave(&mut self.registers, procedure, callee);
        if let (Some(recording), Some(cache)) = (recording, callee.cache) {
            let permanent = self.caches.intern(&mut self.heap, result);
            result = permanent.unwrap_or(result);
            self.cache_result(cache, recording, |_| permanent.map(Value::bits));
        }
        self.calls.saved.truncate(first);
        self.set(dst, result);
        resume as usize
    }

    /// Starts to record what is read, for a result that depends on nothing else.
    pub(crate) fn start_recording(&mut self) -> Recording {
        Recording {
            reads: self.states.reads.start(),
            first_argument: self.calls.saved.len(),
            impurities: self.meter.impurities,
            work: self.meter.work,
        }
    }

    /// Ends a recording and caches the word that `encode` gives, unless the evaluation was impure.
    /// `encode` may append to the cache's words.
    pub(crate) fn cache_result(
        &mut self,
        cache: CacheId,
        recording: Recording,
        encode: impl FnOnce(&mut Vec<u32>) -> Option<u32>,
    ) {
        let reads = self.states.reads.finish(recording.reads);
        self.caches.update(cache, |cache| {
            if self.meter.impurities == recording.impurities
                && let Some(result) = encode(&mut cache.words)
            {
                let args = &self.calls.saved[recording.first_argument..];
                cache.insert(args, reads, &self.states.slots, result);
            }
            cache.record_miss(self.meter.work - recording.work);
        });
    }

    /// Returns the slot that a finished recording depended on, if it depended on nothing else.
    pub(crate) fn only_read(&self, recording: Recording) -> Option<usize> {
        match self.states.reads.since(recording.reads) {
            &[slot] if self.meter.impurities == recording.impurities => Some(slot as usize),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn start_try(&mut self, dst: Reg, handler: Target) {
        let choices = self.backtracker.depth();
        self.calls.frames.push(Frame::Try { handler, dst, choices, stack: self.stack.len() });
    }

    /// Locates the error raised at `address`, and pops frames until one handles it or `base` are
    /// left. Returns the handler's address.
    #[cold]
    pub(super) fn unwind(&mut self, address: usize, base: usize) -> Option<Target> {
        let fault = &mut self.errors.current;
        if fault.span.is_none() {
            // Code of a built-in module has no spans, so its errors are shown at the user's call.
            let mut addresses = std::iter::once(address).chain(self.calls.call_sites());
            fault.span = addresses.find_map(|address| self.program.spans[address]);
        }
        let can_defer = matches!(
            fault.kind,
            FaultKind::Error | FaultKind::Assertion | FaultKind::Unassigned | FaultKind::NoArm
        );
        while self.calls.frames.len() > base {
            match self.calls.frames.pop()? {
                Frame::Call { procedure, recording, .. } => {
                    let callee = &self.program.procedures[procedure as usize];
                    let first = self.calls.leave(&mut self.registers, procedure, callee);
                    self.calls.saved.truncate(first);
                    if let Some(recording) = recording {
                        self.states.reads.finish(recording.reads);
                    }
                }
                Frame::Try { handler, dst, choices, stack } if can_defer => {
                    self.backtracker.cut(&mut self.registers, choices);
                    self.stack.truncate(stack);
                    let marker = self.errors.defer();
                    self.set(dst, marker);
                    return Some(handler);
                }
                Frame::Seeded(saved) => self.random.restore(saved, &mut self.meter),
                Frame::Try { .. } | Frame::Force { .. } => {}
            }
        }
        None
    }

    #[cold]
    pub(super) fn too_deep<T>(&mut self) -> EvalResult<T> {
        let message = format!("recursion is more than {MAX_CALL_DEPTH} calls deep");
        self.fail(Fault::of_kind(FaultKind::TooDeep, message).with_help(ENDLESS_RECURSION))
    }
}
