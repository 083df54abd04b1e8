//! The instruction loop. `bytecode::Op` says what each instruction does.

use interleave_model::Builtin;

use super::Machine;
use crate::bytecode::{Op, Reg, Side, Target, cursor};
use crate::fault::{EvalResult, Failed, Fault, FaultKind};
use crate::values::{Kind, Value};

/// Runs nest only through closures, and each takes native stack.
const MAX_NESTED_RUNS: usize = 100;

/// This says why a run ended.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Halted {
    /// The code has reached an `Op::Halt`.
    Value(Value),
    /// An action has built a state. Backtracking may find more.
    Emitted,
    /// An action has no alternative left.
    Exhausted,
}

impl Machine {
    /// Runs from `entry`, and backtracks only to choice points above `choice_base`.
    pub(crate) fn run(&mut self, entry: Target, choice_base: usize) -> EvalResult<Halted> {
        if self.calls.nested_runs == MAX_NESTED_RUNS {
            let message = format!(
                "infinite sets or functions depend on each other over {MAX_NESTED_RUNS} deep"
            );
            return self.fail(Fault::of_kind(FaultKind::TooDeep, message));
        }
        self.calls.nested_runs += 1;
        let frames = self.calls.frames.len();
        let stack = self.stack.len();
        let mut next = entry as usize;
        let result = loop {
            match self.execute(&mut next, choice_base) {
                Ok(stop) => break Ok(stop),
                Err(Failed) => match self.unwind(next - 1, frames) {
                    Some(handler) => next = handler as usize,
                    None => {
                        self.stack.truncate(stack);
                        self.backtracker.cut(&mut self.registers, choice_base);
                        break Err(Failed);
                    }
                },
            }
        };
        self.calls.nested_runs -= 1;
        result
    }

    /// Runs code that ends in `Halt`.
    pub(crate) fn evaluate(&mut self, entry: Target) -> EvalResult<Value> {
        match self.run(entry, self.backtracker.depth())? {
            Halted::Value(value) => Ok(value),
            Halted::Emitted | Halted::Exhausted => {
                self.fail(Fault::new("an action stands where a value is needed"))
            }
        }
    }

    /// Runs instructions from `resume` on. On failure, it leaves there the address after the
    /// instruction that failed.
    fn execute(&mut self, resume: &mut usize, choice_base: usize) -> EvalResult<Halted> {
        let mut next = *resume;
        // `next` stays in a machine register, and is written back only on failure.
        macro_rules! attempt {
            ($result:expr) => {
                match $result {
                    Ok(value) => value,
                    Err(Failed) => {
                        *resume = next;
                        return Err(Failed);
                    }
                }
            };
        }
        macro_rules! put {
            ($dst:expr, $result:expr) => {{
                let value = attempt!($result);
                self.set($dst, value);
            }};
        }
        macro_rules! jump_if {
            ($condition:expr, $to:expr) => {
                if $condition {
                    next = $to as usize;
                }
            };
        }
        macro_rules! put_or_jump {
            ($dst:expr, $result:expr, $to:expr) => {
                match attempt!($result) {
                    Some(value) => self.set($dst, value),
                    None => next = $to as usize,
                }
            };
        }
        macro_rules! backtrack {
            () => {
                match self.backtracker.backtrack(&mut self.registers, choice_base) {
                    Some(alternative) => next = alternative as usize,
                    None => return Ok(Halted::Exhausted),
                }
            };
        }
        loop {
            let op = &self.program.ops[next];
            next += 1;
            self.meter.work += 1;
            match *op {
                Op::Move { dst, src } => self.set(dst, self.get(src)),
                Op::Add { dst, a, b } => {
                    put!(dst, self.add(self.get(a), self.get(b), Builtin::Add))
                }
                Op::Sub { dst, a, b } => {
                    put!(dst, self.add(self.get(a), self.get(b), Builtin::Sub))
                }
                Op::Unary { op, dst, a } => put!(dst, self.unary(op, self.get(a))),
                Op::Binary { op, dst, a, b } => {
                    put!(dst, self.binary(op, self.get(a), self.get(b)))
                }
                Op::Native { op, dst, args } => put!(dst, self.native(op, args)),
                Op::Make { shape, dst, items } => put!(dst, self.make(shape, items)),
                Op::Apply { dst, function, key } => {
                    put!(dst, self.apply(self.get(function), self.get(key)))
                }
                Op::Lookup { dst, function, key, to } => {
                    put_or_jump!(dst, self.lookup(self.get(function), self.get(key)), to);
                }
                Op::Replace { dst, function, key, value } => {
                    put!(dst, self.replace(self.get(function), self.get(key), self.get(value)));
                }
                Op::Unpack { first, count, tuple } => {
                    attempt!(self.unpack(self.get(tuple), first, count))
                }
                Op::Raise { fault, args } => attempt!(self.raise(fault, args)),

                Op::Load { dst, slot } => {
                    let value = self.states.read(slot as usize);
                    self.set(dst, value);
                }
                Op::LoadWhole { dst, side, var } => {
                    let value = self.states.whole(&mut self.heap, side, var);
                    self.set(dst, value);
                }
                Op::LoadPart { dst, side, var, slot, key } => match self.states.read(slot as usize)
                {
                    Value::ABSENT => put!(dst, self.apply_whole(side, var, self.get(key))),
                    part => self.set(dst, part),
                },
                Op::LoadAt { dst, side, var, key } => {
                    let key = self.get(key);
                    match self.states.part(&self.heap, side, var, key) {
                        Some(part) => self.set(dst, part),
                        None => put!(dst, self.apply_whole(side, var, key)),
                    }
                }

                Op::Jump { to } => next = to as usize,
                Op::JumpIf { when, condition, to } => {
                    jump_if!(attempt!(self.truth(self.get(condition))) == when, to)
                }
                Op::JumpIfEqual { when, a, b, to } => {
                    jump_if!(attempt!(self.equal(self.get(a), self.get(b))) == when, to);
                }
                Op::JumpIfLess { when, a, b, to } => {
                    jump_if!(attempt!(self.less(self.get(a), self.get(b))) == when, to);
                }
                Op::JumpIfIn { when, element, set, to } => {
                    jump_if!(attempt!(self.contains(self.get(set), self.get(element))) == when, to);
                }
                Op::JumpIfSlotsDiffer { var, to } => jump_if!(self.states.has_changed(var), to),

                Op::Loop { cursor, set, to } => {
                    attempt!(self.start_loop(cursor, self.get(set)));
                    next = to as usize;
                }
                Op::LoopInOrder { cursor, sequence, to } => {
                    attempt!(self.start_loop_in_order(cursor, self.get(sequence)));
                    next = to as usize;
                }
                Op::Iterate { cursor, element, to } => {
                    let index = self.get(cursor + cursor::INDEX);
                    if index != self.get(cursor + cursor::SIZE) {
                        self.set(cursor + cursor::INDEX, Value::count(index.as_count() + 1));
                        put!(element, self.advance(cursor, index.as_count()));
                        next = to as usize;
                    }
                }
                Op::Push { src } => {
                    let value = attempt!(self.materialize(self.get(src)));
                    self.stack.push(value);
                }
                // The loop ran for one element of a closure.
                Op::Collect { cursor, .. } if self.get(cursor) == Value::ABSENT => {
                    return Ok(Halted::Exhausted);
                }
                Op::Collect { into, dst, cursor } => put!(dst, self.collect(into, cursor)),
                Op::CollectGarbage { accumulator, marks } => {
                    self.collect_garbage(accumulator, marks)
                }
                Op::MakeClosure { dst, set, closure, to } => {
                    // The body starts after the `Loop` that follows.
                    if let Some(value) =
                        attempt!(self.make_closure(self.get(set), closure, next + 1))
                    {
                        self.set(dst, value);
                        next = to as usize;
                    }
                }

                Op::Call { dst, procedure, args } => {
                    next = attempt!(self.call(dst, procedure, args, next))
                }
                Op::Return { src } => next = self.finish_call(self.get(src)),
                Op::Force { cell, procedure } => {
                    if self.get(cell) == Value::UNSET {
                        next = self.force(procedure, next);
                    }
                }
                Op::UpdateThunk { cell, src } => next = self.update_thunk(cell, self.get(src)),
                Op::Clear { cell } => self.set(cell, Value::UNSET),
                Op::JumpIfSet { cell, to } => jump_if!(self.get(cell) != Value::UNSET, to),
                Op::LoadMemo { dst, cell, to } => match self.get(cell) {
                    Value::UNSET => self.set(cell + 1, self.meter.impurity_stamp()),
                    constant => {
                        self.set(dst, constant);
                        next = to as usize;
                    }
                },
                Op::StoreMemo { cell, src, even_if_impure } => {
                    self.store_memo(cell, src, even_if_impure)
                }
                Op::Try { dst, to } => self.start_try(dst, to),
                Op::EndTry => _ = self.calls.frames.pop(),
                Op::Rethrow { src } => {
                    if let Some(index) = self.get(src).as_failure() {
                        attempt!(self.fail::<()>(self.errors.deferred[index].clone()));
                    }
                }
                Op::JumpIfFailed { src, to } => jump_if!(self.get(src).as_failure().is_some(), to),
                Op::Halt { src } => return Ok(Halted::Value(self.get(src))),
                Op::DrawSeed { dst } => put!(dst, self.draw_seed()),
                Op::SeedRandom { salt, key } => {
                    attempt!(self.start_seeded_region(salt, self.get(key)))
                }
                Op::RestoreRandom => self.end_seeded_region(),

                Op::Choice { to } => self.backtracker.push_choice(to, None),
                Op::ChooseElement { cursor, element } => {
                    match attempt!(self.choose_element(cursor, next - 1)) {
                        Some(value) => self.set(element, value),
                        None => backtrack!(),
                    }
                }
                Op::Fail => {
                    if let Some(guards) = &mut self.observations.failed_guards {
                        guards.push((self.backtracker.label, next as Target - 1));
                    }
                    backtrack!();
                }
                Op::Assign { cell, var, src } => {
                    if !attempt!(self.assign(cell, var, self.get(src))) {
                        backtrack!();
                    }
                }
                Op::LoadAssigned { dst, cell, var, primed } => {
                    put!(dst, self.assigned(cell, var, primed))
                }
                Op::LookupPatched { dst, var, patch, key, to } => {
                    put_or_jump!(dst, self.lookup_patched(var, self.get(patch), self.get(key)), to);
                }
                Op::Patch { dst, var, patch, key, value } => {
                    put!(dst, self.patch(var, self.get(patch), self.get(key), self.get(value)));
                }
                Op::JumpIfChanged { cell, var, to } => {
                    jump_if!(attempt!(self.has_changed(cell, var)), to)
                }
                Op::ClearState { first, count } => {
                    for cell in first..first + count {
                        self.backtracker.set(&mut self.registers, cell, Value::UNSET);
                    }
                }
                Op::TrailRegisters { procedure } => self.trail_registers(procedure),
                Op::CallAction { procedure, args } => {
                    next = attempt!(self.call_action(procedure, args, next))
                }
                Op::ReturnFromAction { procedure } => next = self.return_from_action(procedure),
                Op::BeginEnabled { mark, to } => {
                    self.set(mark, Value::count(self.backtracker.depth()));
                    self.backtracker.push_choice(to, None);
                }
                Op::Cut { mark } => {
                    let depth = self.get(mark).as_count();
                    self.backtracker.cut(&mut self.registers, depth);
                }
                Op::SetActionLabel { label } => self.backtracker.label = label,
                Op::NoteCase(note) => {
                    attempt!(self.note_impurity());
                    self.observations.case_notes.push(note);
                }
                Op::Emit => return Ok(Halted::Emitted),
            }
        }
    }

    fn apply_whole(&mut self, side: Side, var: u16, key: Value) -> EvalResult<Value> {
        let whole = self.states.whole(&mut self.heap, side, var);
        self.apply(whole, key)
    }

    #[inline(always)]
    pub(crate) fn truth(&mut self, value: Value) -> EvalResult<bool> {
        match value {
            Value::TRUE => Ok(true),
            Value::FALSE => Ok(false),
            other => self.expected("TRUE or FALSE", other),
        }
    }

    #[inline(always)]
    fn add(&mut self, a: Value, b: Value, op: Builtin) -> EvalResult<Value> {
        match (a.as_small(), b.as_small()) {
            (Some(a), Some(b)) => Ok(self.heap.int(if op == Builtin::Add { a + b } else { a - b })),
            _ => self.binary(op, a, b),
        }
    }

    #[inline(always)]
    fn less(&mut self, a: Value, b: Value) -> EvalResult<bool> {
        Ok(self.int(a)? < self.int(b)?)
    }

    #[inline(always)]
    pub(super) fn int(&mut self, value: Value) -> EvalResult<i32> {
        match self.heap.as_int(value) {
            Some(number) => Ok(number),
            None => self.expected("an integer", value),
        }
    }

    fn unpack(&mut self, tuple: Value, first: Reg, count: u32) -> EvalResult<()> {
        match self.heap.items_of(Kind::Tuple, tuple) {
            Some(items) if items.len() == count as usize => {
                self.registers[first as usize..][..items.len()].copy_from_slice(items);
                Ok(())
            }
            _ => self.expected(&format!("a tuple of {count} values"), tuple),
        }
    }
}
