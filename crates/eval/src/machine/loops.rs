//! Loops over sets, the garbage between their iterations, and loops suspended as values.

use super::{MAX_LISTED, MAX_VISITED, Machine};
use crate::code::{Gathered, Reg, Target, cursor};
use crate::fault::Res;
use crate::values::{Kind, Value};

/// A loop frees its temporaries once they take this many words.
const GARBAGE: usize = 1 << 18;

/// The items of a `Filter` or `Closure`, before the captured registers. After those, a `Closure` has a key
/// and a value for each EXCEPT.
pub(super) const DOMAIN: usize = 0;
const CLOSURE: usize = 1;
const BODY: usize = 2;
/// The key that seeds the body's random draws, or `ABSENT` if it makes none.
const SEED: usize = 3;
const CAPTURED: usize = 4;

impl Machine {
    #[inline(always)]
    fn set_cursor(&mut self, cursor: Reg, items: Value, size: usize, mark: usize) {
        let state = [
            items,
            Value::count(0),
            Value::count(size),
            Value::count(mark),
            Value::count(self.pile.len()),
        ];
        self.registers[cursor as usize..][..state.len()].copy_from_slice(&state);
    }

    #[inline]
    pub(super) fn start_loop(&mut self, cursor: Reg, set: Value) -> Res<()> {
        let (set, size) = match self.heap.items_of(Kind::Set, set) {
            Some(items) => (set, items.len() as u64),
            None => self.visitable(set)?,
        };
        self.set_cursor(cursor, set, size as usize, self.heap.scratch_used());
        Ok(())
    }

    pub(super) fn start_loop_in_order(&mut self, cursor: Reg, sequence: Value) -> Res<()> {
        let length = self.sequence(sequence)?.len();
        // Such a loop may carry a value from one iteration to the next, so nothing is garbage.
        self.set_cursor(cursor, sequence, length, MAX_VISITED as usize);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, cursor: Reg, index: usize) -> Res<Value> {
        if self.heap.scratch_used() > GARBAGE || self.trial_ends.is_some() {
            self.tidy(cursor)?;
        }
        let set = self.get(cursor);
        if set.is_lazy() { self.element(set, index as u64) } else { Ok(self.heap.item(set, index)) }
    }

    fn tidy(&mut self, cursor: Reg) -> Res<()> {
        let mark = self.get(cursor + cursor::MARK).as_count();
        if self.heap.scratch_used() > mark + GARBAGE.max(4 * self.largest_forced) {
            let collected = self.pile.iter().filter(|value| value.is_scratch());
            let mark = collected.map(|&value| self.heap.scratch_end(value)).fold(mark, usize::max);
            self.forget_scratch_above(mark);
            self.heap.cut_scratch(mark);
            self.set(cursor + cursor::MARK, Value::count(mark));
        }
        self.check_limits()
    }

    /// Drops the remembered values that lie in scratch space from `mark` on.
    fn forget_scratch_above(&mut self, mark: usize) {
        while let Some(&(cell, _)) = self.forced.last().filter(|&&(_, used)| used > mark) {
            self.forced.pop();
            let value = self.get(cell);
            if value.is_scratch() && value.scratch_address() >= mark {
                self.set(cell, Value::UNSET);
            }
        }
        self.epoch += 1;
    }

    /// Frees a fold's temporaries, except its accumulator, once they outweigh what was live last time.
    #[inline]
    pub(super) fn collect_garbage(&mut self, accumulator: Reg, marks: Reg) {
        if self.get(marks) == Value::UNSET {
            self.set(marks, Value::count(self.heap.scratch_used()));
            self.set(marks + 1, Value::count(0));
        }
        let mark = self.get(marks).as_count();
        let live = self.get(marks + 1).as_count().max(self.largest_forced);
        if self.heap.scratch_used() > mark + GARBAGE.max(4 * live) {
            self.forget_scratch_above(mark);
            let moved = self.heap.compact(mark, self.get(accumulator));
            self.set(accumulator, moved);
            self.set(marks + 1, Value::count(self.heap.scratch_used() - mark));
        }
    }

    pub(super) fn gather(&mut self, into: Gathered, cursor: Reg) -> Res<Value> {
        let first = self.get(cursor + cursor::PILE).as_count();
        self.reserve((self.pile.len() - first) as u64)?;
        let result = match into {
            Gathered::Set => return self.set_from_pile(first),
            Gathered::Subset => self.heap.make(Kind::Set, &self.pile[first..]),
            Gathered::Sequence => self.heap.make(Kind::Tuple, &self.pile[first..]),
            Gathered::Function => {
                let domain = self.function_domain(self.get(cursor))?;
                return Ok(self.function_from_pile(domain, first));
            }
        };
        self.pile.truncate(first);
        Ok(result)
    }

    /// Makes a value of the loop whose body is at `body`, if its set is too large to go through.
    #[inline]
    pub(super) fn suspend(&mut self, set: Value, closure: u32, body: usize) -> Res<Option<Value>> {
        if !set.is_lazy() {
            return Ok(None);
        }
        let code = &self.program.closures[closure as usize];
        let (kind, limit) =
            if code.is_filter { (Kind::Filter, MAX_VISITED) } else { (Kind::Closure, MAX_LISTED) };
        if self.size_bound(set).is_some_and(|size| size <= limit) {
            return Ok(None);
        }
        let seed = if code.is_random { self.draw_seed()? } else { Value::ABSENT };
        let code = &self.program.closures[closure as usize];
        let value = self.heap.begin(kind, CAPTURED + code.captured.len());
        [set, Value::count(closure as usize), Value::count(body), seed]
            .into_iter()
            .for_each(|item| self.heap.push(item));
        code.captured
            .iter()
            .for_each(|&register| self.heap.push(self.registers[register as usize]));
        Ok(Some(value))
    }

    /// The value that the latest EXCEPT gave a suspended function at `key`.
    pub(super) fn exception(&mut self, function: Value, key: Value) -> Res<Option<Value>> {
        let items = self.heap.items(function);
        let first = CAPTURED + self.program.closures[items[CLOSURE].as_count()].captured.len();
        for at in (first..items.len()).step_by(2).rev() {
            if self.equal(self.heap.item(function, at), key)? {
                return Ok(Some(self.heap.item(function, at + 1)));
            }
        }
        Ok(None)
    }

    /// Runs a suspended loop for one element, and returns what it piled.
    pub(super) fn resume(&mut self, suspended: Value, element: Value) -> Res<Option<Value>> {
        let items = self.heap.items(suspended).to_vec();
        let code = self.program.closures[items[CLOSURE].as_count()].clone();
        if code.is_random {
            // Each element has its own stream, so the value is the same however often it is asked for.
            self.seed_random(items[SEED].bits(), element)?;
        }
        let touched = || code.captured.iter().copied().chain(code.own.clone());
        let before: Vec<Value> = touched().map(|register| self.get(register)).collect();
        for (&register, &value) in code.captured.iter().zip(&items[CAPTURED..]) {
            self.set(register, value);
        }
        self.set_cursor(code.cursor, Value::ABSENT, 0, 0);
        self.set(code.element, element);
        let height = self.pile.len();
        let outcome = self.run(items[BODY].as_count() as Target, self.choices.len());
        if code.is_random {
            self.end_seeded_region();
        }
        touched().zip(before).for_each(|(register, value)| self.set(register, value));
        outcome?;
        Ok(if self.pile.len() > height { self.pile.pop() } else { None })
    }
}
