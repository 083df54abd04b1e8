//! Loops over sets and sequences, and freeing the garbage of their iterations.
//!
//! A loop's state is a *cursor* of five registers (`bytecode::cursor`). Scratch space is a region
//! allocator: an iteration's temporaries lie above a mark, and are dead when the next begins,
//! except what the loop has pushed as results.

use super::{MAX_VISITED, Machine};
use crate::bytecode::{Collection, Reg, Target, cursor};
use crate::fault::EvalResult;
use crate::values::{Kind, Value};

/// A loop frees its temporaries once they take this many words.
const MIN_GARBAGE: usize = 1 << 18;

impl Machine {
    #[inline(always)]
    pub(super) fn set_cursor(&mut self, cursor: Reg, items: Value, size: usize, mark: usize) {
        let state = [
            items,
            Value::count(0),
            Value::count(size),
            Value::count(mark),
            Value::count(self.stack.len()),
        ];
        self.registers[cursor as usize..][..state.len()].copy_from_slice(&state);
    }

    #[inline]
    pub(super) fn start_loop(&mut self, cursor: Reg, set: Value) -> EvalResult<()> {
        let (set, size) = match self.heap.items_of(Kind::Set, set) {
            Some(items) => (set, items.len() as u64),
            None => self.iterable(set)?,
        };
        self.set_cursor(cursor, set, size as usize, self.heap.scratch_used());
        Ok(())
    }

    pub(super) fn start_loop_in_order(&mut self, cursor: Reg, sequence: Value) -> EvalResult<()> {
        let length = self.sequence(sequence)?.len();
        // Such a loop may carry a value from one iteration to the next, so its mark is out of
        // reach.
        self.set_cursor(cursor, sequence, length, MAX_VISITED as usize);
        Ok(())
    }

    /// Begins an iteration, and returns its element.
    #[inline(always)]
    pub(super) fn advance(&mut self, cursor: Reg, index: usize) -> EvalResult<Value> {
        if self.heap.scratch_used() > MIN_GARBAGE || self.meter.is_speculating() {
            self.free_garbage(cursor)?;
        }
        let set = self.get(cursor);
        if set.is_symbolic() {
            self.element(set, index as u64)
        } else {
            Ok(self.heap.item(set, index))
        }
    }

    /// Returns the next element for the `Op::ChooseElement` at `address`, and leaves a choice point
    /// for the one after it.
    #[inline]
    pub(super) fn choose_element(
        &mut self,
        cursor: Reg,
        address: usize,
    ) -> EvalResult<Option<Value>> {
        let index = self.get(cursor + cursor::INDEX).as_count();
        let size = self.get(cursor + cursor::SIZE).as_count();
        if index >= size {
            return Ok(None);
        }
        if index + 1 < size {
            let next_index = (cursor + cursor::INDEX, Value::count(index + 1));
            self.backtracker.push_choice(address as Target, Some(next_index));
        }
        self.advance(cursor, index).map(Some)
    }

    /// Returns whether enough garbage lies above `mark` to outweigh `live` words that must be moved
    /// or computed again.
    #[inline(always)]
    fn is_worth_freeing(&self, mark: usize, live: usize) -> bool {
        self.heap.scratch_used() > mark + MIN_GARBAGE.max(4 * live.max(self.thunks.largest))
    }

    fn free_garbage(&mut self, cursor: Reg) -> EvalResult<()> {
        let mark = self.get(cursor + cursor::MARK).as_count();
        if self.is_worth_freeing(mark, 0) {
            let results = self.stack.iter().filter(|value| value.is_scratch());
            let mark = results.map(|&value| self.heap.scratch_end(value)).fold(mark, usize::max);
            self.forget_scratch_above(mark);
            self.heap.truncate_scratch(mark);
            self.set(cursor + cursor::MARK, Value::count(mark));
        }
        self.check_limits()
    }

    /// Drops the remembered values that lie in scratch space from `mark` on.
    fn forget_scratch_above(&mut self, mark: usize) {
        self.thunks.clear_above(&mut self.registers, mark);
        self.states.forget_joined();
    }

    /// Frees a fold's temporaries, except its accumulator, once they outweigh what was live last
    /// time.
    #[inline]
    pub(super) fn collect_garbage(&mut self, accumulator: Reg, marks: Reg) {
        if self.get(marks) == Value::UNSET {
            self.set(marks, Value::count(self.heap.scratch_used()));
            self.set(marks + 1, Value::count(0));
        }
        let mark = self.get(marks).as_count();
        if self.is_worth_freeing(mark, self.get(marks + 1).as_count()) {
            self.forget_scratch_above(mark);
            let moved = self.heap.compact(mark, self.get(accumulator));
            self.set(accumulator, moved);
            self.set(marks + 1, Value::count(self.heap.scratch_used() - mark));
        }
    }

    /// Pops what a finished loop has pushed, and makes a value of it.
    pub(super) fn collect(&mut self, into: Collection, cursor: Reg) -> EvalResult<Value> {
        let first = self.get(cursor + cursor::STACK_BASE).as_count();
        self.reserve((self.stack.len() - first) as u64)?;
        let result = match into {
            Collection::Set => return self.set_from_stack(first),
            Collection::Subset => self.heap.make(Kind::Set, &self.stack[first..]),
            Collection::Sequence => self.heap.make(Kind::Tuple, &self.stack[first..]),
            Collection::Function => {
                let domain = self.function_domain(self.get(cursor))?;
                return Ok(self.function_from_stack(domain, first));
            }
        };
        self.stack.truncate(first);
        Ok(result)
    }
}
