//! Going through the elements of sets that are only described, in TLC's order.

use super::{MAX_LISTED, MAX_VISITED, Machine};
use crate::fault::{Fault, Res};
use crate::values::{Class, Kind, Value};

/// A constant set up to this size is listed once, not rebuilt element by element in every loop.
const WORTH_KEEPING: u64 = 1 << 16;

fn binomial(n: u64, k: u64) -> u64 {
    (0..k.min(n.saturating_sub(k))).fold(u64::from(k <= n), |ways, i| ways * (n - i) / (i + 1))
}

impl Machine {
    /// At least the number of elements, or nothing if they cannot be gone through.
    pub(crate) fn size_bound(&self, set: Value) -> Option<u64> {
        self.heap.max_size(set)
    }

    /// The same set in a form that `element` can index, with its exact size.
    pub(super) fn indexable(&mut self, set: Value) -> Res<(Value, u64)> {
        let set = match self.heap.kind(set) {
            Some(Kind::Set | Kind::Interval) => set,
            Some(kind @ (Kind::PowerSet | Kind::Choices)) => {
                let mut items = self.heap.items(set).to_vec();
                for item in &mut items[usize::from(kind == Kind::Choices)..] {
                    if self.heap.kind(*item) != Some(Kind::Interval) {
                        *item = self.list(*item)?;
                    }
                }
                self.heap.make(kind, &items)
            }
            _ => self.list(set)?,
        };
        Ok((set, self.size_bound(set).unwrap_or(0)))
    }

    /// Like `indexable`, for a loop that will visit every element.
    pub(super) fn visitable(&mut self, set: Value) -> Res<(Value, u64)> {
        if let Some(elements) = self.heap.items_of(Kind::Unordered, set) {
            // A quantifier does not mind meeting an element twice.
            return Ok((set, elements.len() as u64));
        }
        let size = self.size_within(set, MAX_VISITED)?;
        let keep = !set.is_scratch() && size <= WORTH_KEEPING;
        let set = if keep { self.list(set)? } else { set };
        self.indexable(set)
    }

    fn size_within(&mut self, set: Value, limit: u64) -> Res<u64> {
        if self.heap.class(set) != Class::Set {
            return self.expected("a set", set);
        }
        match self.size_bound(set) {
            Some(size) if size <= limit => Ok(size),
            size => self.unlistable(set, size, limit),
        }
    }

    pub(super) fn element(&mut self, set: Value, index: u64) -> Res<Value> {
        match self.heap.kind(set) {
            Some(Kind::Interval) => {
                Ok(self.heap.int((self.heap.interval_ends(set).0 + index as i64) as i32))
            }
            Some(Kind::PowerSet) => self.subset(self.heap.item(set, 0), index),
            Some(Kind::Choices) => {
                let (first, count) = (self.pile.len(), self.heap.items(set).len() - 1);
                self.pile.resize(first + count, Value::UNSET);
                let mut rest = index;
                for position in (0..count).rev() {
                    let choices = self.heap.item(set, position + 1);
                    let size = self.size_bound(choices).unwrap_or(1).max(1);
                    self.pile[first + position] = self.element(choices, rest % size)?;
                    rest /= size;
                }
                self.work += count as u64;
                Ok(self.function_from_pile(self.heap.item(set, 0), first))
            }
            _ => Ok(self.heap.item(set, index as usize)),
        }
    }

    /// Subsets are ordered by size, then by their elements.
    fn subset(&mut self, base: Value, mut index: u64) -> Res<Value> {
        let total = self.size_bound(base).unwrap_or(0);
        let (mut wanted, mut ways) = (0, 1);
        while index >= ways {
            index -= ways;
            wanted += 1;
            ways = binomial(total, wanted);
        }
        let first = self.pile.len();
        for position in 0..total {
            let with_this = ways * wanted / (total - position);
            if index < with_this {
                let element = self.element(base, position)?;
                self.pile.push(element);
                (ways, wanted) = (with_this, wanted - 1);
            } else {
                (ways, index) = (ways - with_this, index - with_this);
            }
        }
        self.work += total;
        let subset = self.heap.make(Kind::Set, &self.pile[first..]);
        self.pile.truncate(first);
        Ok(subset)
    }

    /// The set as a `Kind::Set`.
    #[inline(always)]
    pub(crate) fn list(&mut self, set: Value) -> Res<Value> {
        if self.heap.kind(set) == Some(Kind::Set) { Ok(set) } else { self.list_described(set) }
    }

    fn list_described(&mut self, set: Value) -> Res<Value> {
        if !set.is_scratch()
            && let Some(&listed) = self.listed.get(&set)
        {
            return Ok(listed);
        }
        let size = self.size_within(set, MAX_LISTED)?;
        self.reserve(size)?;
        let operands = self.heap.items(set).to_vec();
        let listed = match self.heap.kind(set) {
            Some(Kind::Union) => {
                let union = self.unite(&operands)?;
                self.list(union)?
            }
            Some(Kind::Difference) => self.select(operands[0], operands[1], false)?,
            Some(Kind::Intersection) => {
                let smaller = usize::from(self.size_bound(operands[0]) != Some(size));
                self.select(operands[smaller], operands[1 - smaller], true)?
            }
            _ => {
                let ((set, size), first) = (self.indexable(set)?, self.pile.len());
                for index in 0..size {
                    let element = self.element(set, index)?;
                    self.pile.push(element);
                    self.check_limits()?;
                }
                let listed = self.heap.make(Kind::Set, &self.pile[first..]);
                self.pile.truncate(first);
                listed
            }
        };
        if set.is_scratch() {
            return Ok(listed);
        }
        let Some(listed) = self.heap.intern(listed) else { return Ok(listed) };
        self.listed.insert(set, listed);
        Ok(listed)
    }

    /// The form in which a value can be part of another: listed, unless that is impossible.
    #[inline(always)]
    pub(crate) fn solid(&mut self, value: Value) -> Res<Value> {
        if value.is_lazy() { self.solid_described(value) } else { Ok(value) }
    }

    fn solid_described(&mut self, value: Value) -> Res<Value> {
        match self.size_bound(value) {
            Some(size) if size <= MAX_LISTED => self.list(value),
            _ => Ok(value),
        }
    }

    pub(super) fn cardinality(&mut self, set: Value) -> Res<Value> {
        self.size_within(set, u64::MAX)?;
        match i32::try_from(self.indexable(set)?.1) {
            Ok(size) => Ok(self.heap.int(size)),
            Err(_) => {
                self.fail(Fault::new("the size of this set does not fit in a 32-bit integer"))
            }
        }
    }

    pub(super) fn is_finite(&mut self, set: Value) -> Res<bool> {
        if self.heap.class(set) != Class::Set {
            return self.expected("a set", set);
        }
        if self.size_bound(set).is_some() || self.heap.kind(set) == Some(Kind::Unordered) {
            return Ok(true);
        }
        if self.heap.is_infinite(set) {
            return Ok(false);
        }
        self.fail(Fault::new(format!("cannot tell whether `{}` is finite", self.heap.brief(set))))
    }
}
