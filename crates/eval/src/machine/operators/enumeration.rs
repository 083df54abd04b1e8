//! Enumerating symbolic sets in TLC's order, by unranking.
//!
//! The element with a given index is computed directly: from mixed-radix digits for a product, and
//! by the combinatorial number system for `SUBSET S`. So a loop needs only a counter, and never
//! holds the whole set.

use crate::fault::{EvalResult, Fault};
use crate::machine::{MAX_ENUMERATED, MAX_VISITED, Machine};
use crate::values::{Class, Kind, Value};

/// A constant set up to this size is enumerated once, and not rebuilt element by element in every
/// loop.
const MAX_MEMOISED: u64 = 1 << 16;

fn binomial(n: u64, k: u64) -> u64 {
    (0..k.min(n.saturating_sub(k)))
        .fold(u64::from(k <= n), |combinations, i| combinations * (n - i) / (i + 1))
}

impl Machine {
    /// Returns the same set in a form that `element` can index, with its exact size.
    pub(crate) fn indexable(&mut self, set: Value) -> EvalResult<(Value, u64)> {
        let set = match self.heap.kind(set) {
            Some(Kind::Set | Kind::Interval) => set,
            Some(kind @ (Kind::PowerSet | Kind::Product)) => {
                let mut items = self.heap.items(set).to_vec();
                for item in &mut items[usize::from(kind == Kind::Product)..] {
                    if self.heap.kind(*item) != Some(Kind::Interval) {
                        *item = self.enumerate(*item)?;
                    }
                }
                self.heap.make(kind, &items)
            }
            _ => self.enumerate(set)?,
        };
        Ok((set, self.heap.max_size(set).unwrap_or(0)))
    }

    /// Is like `indexable`, for a loop that will visit every element.
    pub(crate) fn iterable(&mut self, set: Value) -> EvalResult<(Value, u64)> {
        if let Some(elements) = self.heap.items_of(Kind::Unordered, set) {
            // A quantifier does not mind meeting an element twice.
            return Ok((set, elements.len() as u64));
        }
        let size = self.size_within(set, MAX_VISITED)?;
        let keep = !set.is_scratch() && size <= MAX_MEMOISED;
        let set = if keep { self.enumerate(set)? } else { set };
        self.indexable(set)
    }

    /// Returns a bound on the set's size, and fails if there is none within `limit`.
    fn size_within(&mut self, set: Value, limit: u64) -> EvalResult<u64> {
        if self.heap.class(set) != Class::Set {
            return self.expected("a set", set);
        }
        match self.heap.max_size(set) {
            Some(size) if size <= limit => Ok(size),
            size => self.not_enumerable(set, size, limit),
        }
    }

    /// Returns the element with this index, of a set that `indexable` gave.
    pub(crate) fn element(&mut self, set: Value, index: u64) -> EvalResult<Value> {
        match self.heap.kind(set) {
            Some(Kind::Interval) => {
                Ok(self.heap.int((self.heap.interval_ends(set).0 + index as i64) as i32))
            }
            Some(Kind::PowerSet) => self.subset(self.heap.item(set, 0), index),
            Some(Kind::Product) => {
                let first = self.stack.len();
                let count = self.heap.items(set).len() - 1;
                self.stack.resize(first + count, Value::UNSET);
                let mut rest = index;
                for position in (0..count).rev() {
                    let choices = self.heap.item(set, position + 1);
                    let size = self.heap.max_size(choices).unwrap_or(1).max(1);
                    self.stack[first + position] = self.element(choices, rest % size)?;
                    rest /= size;
                }
                self.meter.work += count as u64;
                Ok(self.function_from_stack(self.heap.item(set, 0), first))
            }
            _ => Ok(self.heap.item(set, index as usize)),
        }
    }

    /// Returns the subset with this index. Subsets are ordered by size, then by their elements.
    fn subset(&mut self, base: Value, mut index: u64) -> EvalResult<Value> {
        let total = self.heap.max_size(base).unwrap_or(0);
        let mut wanted = 0;
        let mut combinations = 1;
        while index >= combinations {
            index -= combinations;
            wanted += 1;
            combinations = binomial(total, wanted);
        }
        let first = self.stack.len();
        for position in 0..total {
            let with_this = combinations * wanted / (total - position);
            if index < with_this {
                let element = self.element(base, position)?;
                self.stack.push(element);
                combinations = with_this;
                wanted -= 1;
            } else {
                combinations -= with_this;
                index -= with_this;
            }
        }
        self.meter.work += total;
        let subset = self.heap.make(Kind::Set, &self.stack[first..]);
        self.stack.truncate(first);
        Ok(subset)
    }

    /// Returns the set as a `Kind::Set`.
    #[inline(always)]
    pub(crate) fn enumerate(&mut self, set: Value) -> EvalResult<Value> {
        if self.heap.kind(set) == Some(Kind::Set) { Ok(set) } else { self.enumerate_symbolic(set) }
    }

    fn enumerate_symbolic(&mut self, set: Value) -> EvalResult<Value> {
        if !set.is_scratch()
            && let Some(&explicit) = self.sets.enumerated.get(&set)
        {
            return Ok(explicit);
        }
        let size = self.size_within(set, MAX_ENUMERATED)?;
        self.reserve(size)?;
        let operands = self.heap.items(set).to_vec();
        let explicit = match self.heap.kind(set) {
            Some(Kind::Union) => {
                let union = self.union_of_all(&operands)?;
                self.enumerate(union)?
            }
            Some(Kind::Difference) => self.select(operands[0], operands[1], false)?,
            Some(Kind::Intersection) => {
                let smaller = usize::from(self.heap.max_size(operands[0]) != Some(size));
                self.select(operands[smaller], operands[1 - smaller], true)?
            }
            _ => {
                let (set, size) = self.indexable(set)?;
                let first = self.stack.len();
                for index in 0..size {
                    let element = self.element(set, index)?;
                    self.stack.push(element);
                    self.check_limits()?;
                }
                let explicit = self.heap.make(Kind::Set, &self.stack[first..]);
                self.stack.truncate(first);
                explicit
            }
        };
        if set.is_scratch() {
            return Ok(explicit);
        }
        let Some(explicit) = self.heap.intern(explicit) else { return Ok(explicit) };
        self.sets.enumerated.insert(set, explicit);
        Ok(explicit)
    }

    /// Returns the form in which a value can be part of another: explicit, unless that is
    /// impossible.
    #[inline(always)]
    pub(crate) fn materialize(&mut self, value: Value) -> EvalResult<Value> {
        if value.is_symbolic() { self.materialize_symbolic(value) } else { Ok(value) }
    }

    fn materialize_symbolic(&mut self, value: Value) -> EvalResult<Value> {
        match self.heap.max_size(value) {
            Some(size) if size <= MAX_ENUMERATED => self.enumerate(value),
            _ => Ok(value),
        }
    }

    pub(crate) fn cardinality(&mut self, set: Value) -> EvalResult<Value> {
        self.size_within(set, u64::MAX)?;
        match i32::try_from(self.indexable(set)?.1) {
            Ok(size) => Ok(self.heap.int(size)),
            Err(_) => {
                self.fail(Fault::new("the size of this set does not fit in a 32-bit integer"))
            }
        }
    }

    pub(crate) fn is_finite(&mut self, set: Value) -> EvalResult<bool> {
        if self.heap.class(set) != Class::Set {
            return self.expected("a set", set);
        }
        if self.heap.max_size(set).is_some() || self.heap.kind(set) == Some(Kind::Unordered) {
            return Ok(true);
        }
        if self.heap.is_infinite(set) {
            return Ok(false);
        }
        self.fail(Fault::new(format!("cannot tell whether `{}` is finite", self.heap.brief(set))))
    }
}
