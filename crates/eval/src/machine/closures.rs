//! Closures for `{x \in S : P}` and `[x \in S |-> e]`, where `S` cannot be enumerated.
//!
//! A closure holds the address of the loop's body and the registers that the body reads. To answer
//! for one element, the machine restores those registers and runs the loop over that element alone.
//! The loop's cursor then holds `ABSENT`, which makes its `Op::Collect` end the run.

use super::{MAX_ENUMERATED, MAX_VISITED, Machine};
use crate::bytecode::Target;
use crate::fault::EvalResult;
use crate::values::{Kind, Value};

/// A `Kind::Filter` or `Kind::Closure` has these items, then the captured registers. After those, a
/// `Kind::Closure` has a key and a value for each EXCEPT.
pub(super) const DOMAIN: usize = 0;
/// This indexes `Program::closures`.
const CLOSURE: usize = 1;
const BODY: usize = 2;
/// This key seeds the body's random draws. It is `ABSENT` if the body makes none.
const SEED: usize = 3;
const CAPTURED: usize = 4;

impl Machine {
    /// Makes a closure of the loop whose body is at `body`, if its set is too large to go through.
    #[inline]
    pub(super) fn make_closure(
        &mut self,
        set: Value,
        closure: u32,
        body: usize,
    ) -> EvalResult<Option<Value>> {
        if !set.is_symbolic() {
            return Ok(None);
        }
        let code = &self.program.closures[closure as usize];
        let (kind, limit) = if code.is_filter {
            (Kind::Filter, MAX_VISITED)
        } else {
            (Kind::Closure, MAX_ENUMERATED)
        };
        if self.heap.max_size(set).is_some_and(|size| size <= limit) {
            return Ok(None);
        }
        let seed = if code.is_random { self.draw_seed()? } else { Value::ABSENT };
        let captured = &self.program.closures[closure as usize].captured;
        let value = self.heap.begin(kind, CAPTURED + captured.len());
        for item in [set, Value::count(closure as usize), Value::count(body), seed] {
            self.heap.push(item);
        }
        for &register in captured {
            self.heap.push(self.registers[register as usize]);
        }
        Ok(Some(value))
    }

    /// Returns the value that the latest EXCEPT gave a closure at `key`.
    pub(super) fn closure_update(
        &mut self,
        function: Value,
        key: Value,
    ) -> EvalResult<Option<Value>> {
        let items = self.heap.items(function);
        let first = CAPTURED + self.program.closures[items[CLOSURE].as_count()].captured.len();
        for index in (first..items.len()).step_by(2).rev() {
            if self.equal(self.heap.item(function, index), key)? {
                return Ok(Some(self.heap.item(function, index + 1)));
            }
        }
        Ok(None)
    }

    /// Runs a closure for one element. Returns what it pushed, which for a filter may be nothing.
    pub(super) fn run_closure(
        &mut self,
        closure: Value,
        element: Value,
    ) -> EvalResult<Option<Value>> {
        let items = self.heap.items(closure).to_vec();
        let code = self.program.closures[items[CLOSURE].as_count()].clone();
        if code.is_random {
            // Each element has its own stream, so the value is the same however often it is asked
            // for.
            self.start_seeded_region(items[SEED].bits(), element)?;
        }
        // The code that asks may be using the same registers.
        let touched = || code.captured.iter().copied().chain(code.own.clone());
        let before: Vec<Value> = touched().map(|register| self.get(register)).collect();
        for (&register, &value) in code.captured.iter().zip(&items[CAPTURED..]) {
            self.set(register, value);
        }
        self.set_cursor(code.cursor, Value::ABSENT, 0, 0);
        self.set(code.element, element);
        let height = self.stack.len();
        let outcome = self.run(items[BODY].as_count() as Target, self.backtracker.depth());
        if code.is_random {
            self.end_seeded_region();
        }
        for (register, value) in touched().zip(before) {
            self.set(register, value);
        }
        outcome?;
        Ok(if self.stack.len() > height { self.stack.pop() } else { None })
    }
}
