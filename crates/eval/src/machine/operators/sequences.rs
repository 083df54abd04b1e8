//! The operators of the module Sequences. As in TLC, most of them also work on strings.

use crate::fault::{EvalResult, Fault};
use crate::machine::Machine;
use crate::values::{Kind, MIN_SLICE, Value};

impl Machine {
    /// Returns the items of a sequence, and fails on any other value.
    #[inline(always)]
    pub(crate) fn sequence(&mut self, value: Value) -> EvalResult<&[Value]> {
        if self.heap.kind(value) != Some(Kind::Tuple) {
            return self.expected("a sequence", value);
        }
        Ok(self.heap.items(value))
    }

    pub(crate) fn length(&mut self, value: Value) -> EvalResult<usize> {
        Ok(if value.is_string() {
            self.heap.text(value).chars().count()
        } else {
            self.sequence(value)?.len()
        })
    }

    pub(crate) fn append(&mut self, sequence: Value, item: Value) -> EvalResult<Value> {
        if sequence.is_string() && item.is_string() {
            return self.concatenate(sequence, item);
        }
        let length = self.sequence(sequence)?.len();
        let item = self.materialize(item)?;
        if length >= MIN_SLICE {
            let last = self.heap.make(Kind::Tuple, &[item]);
            return self.join_items(Kind::Tuple, sequence, last);
        }
        self.reserve(length as u64 + 1)?;
        let longer = self.heap.begin(Kind::Tuple, length + 1);
        self.heap.push_items(sequence, 0..length);
        self.heap.push(item);
        Ok(longer)
    }

    pub(crate) fn concatenate(&mut self, a: Value, b: Value) -> EvalResult<Value> {
        if a.is_string() {
            if !b.is_string() {
                return self.expected("a string", b);
            }
            let text = [self.heap.text(a), self.heap.text(b)].concat();
            self.reserve(text.len() as u64)?;
            return Ok(self.heap.string(&text));
        }
        self.sequence(a)?;
        self.sequence(b)?;
        self.join_items(Kind::Tuple, a, b)
    }

    /// Makes a sequence or set of the items of `left`, then those of `right`.
    pub(crate) fn join_items(
        &mut self,
        kind: Kind,
        left: Value,
        right: Value,
    ) -> EvalResult<Value> {
        let length = self.heap.items(left).len() + self.heap.items(right).len();
        self.check_length(length as u64)?;
        let used = self.heap.scratch_used();
        let whole = self.heap.concatenate(kind, left, right);
        self.meter.work += (self.heap.scratch_used() - used) as u64;
        self.check_limits()?;
        Ok(whole)
    }

    /// Computes `SubSeq(sequence, from, to)`.
    pub(crate) fn slice(&mut self, sequence: Value, from: i32, to: i32) -> EvalResult<Value> {
        let length = self.length(sequence)?;
        let range = if from > to {
            0..0
        } else if from < 1 || to as usize > length {
            let shown = self.heap.brief(sequence);
            return self.fail(Fault::new(format!(
                "`{from}..{to}` is not within `1..{length}`, the domain of `{shown}`"
            )));
        } else {
            from as usize - 1..to as usize
        };
        if sequence.is_string() {
            let text: String =
                self.heap.text(sequence).chars().take(range.end).skip(range.start).collect();
            return Ok(self.heap.string(&text));
        }
        self.reserve(range.len().min(MIN_SLICE) as u64)?;
        Ok(self.heap.subrange(Kind::Tuple, sequence, range))
    }
}
