//! Going through the elements of sets that are only described, in TLC's order.

use super::{MAX_LISTED, MAX_VISITED, Machine};
use crate::fault::{Fault, Res};
use crate::values::{Class, Kind, MAX_NESTING, Value};

/// A constant set up to this size is listed once, not rebuilt element by element in every loop.
const WORTH_KEEPING: u64 = 1 << 16;

fn binomial(n: u64, k: u64) -> u64 {
    (0..k.min(n.saturating_sub(k))).fold(u64::from(k <= n), |ways, i| ways * (n - i) / (i + 1))
}

impl Machine {
    fn bounds(&self, interval: Value) -> (i64, i64) {
        let end = |index| self.heap.as_int(self.heap.item(interval, index)).map_or(0, i64::from);
        (end(0), end(1))
    }

    /// At least the number of elements, or nothing if they cannot be gone through.
    pub(crate) fn size_bound(&self, set: Value) -> Option<u64> {
        self.size_bound_at(set, 0)
    }

    fn size_bound_at(&self, set: Value, depth: usize) -> Option<u64> {
        let kind = self.heap.kind(set).filter(|_| depth < MAX_NESTING)?;
        let items = self.heap.items(set);
        let size = |index: usize| self.size_bound_at(items[index], depth + 1);
        match kind {
            Kind::Set => Some(items.len() as u64),
            Kind::Interval => Some(self.bounds(set)).map(|(low, high)| (high - low + 1) as u64),
            Kind::PowerSet => Some(2u64.saturating_pow(size(0)?.min(64) as u32)),
            Kind::Choices => {
                (1..items.len()).try_fold(1u64, |product, i| Some(product.saturating_mul(size(i)?)))
            }
            Kind::Union => {
                (0..items.len()).try_fold(0u64, |sum, i| Some(sum.saturating_add(size(i)?)))
            }
            Kind::Difference => size(0),
            Kind::Intersection => size(0).into_iter().chain(size(1)).min(),
            _ => None,
        }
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
            Some(Kind::Interval) => Ok(self.heap.int((self.bounds(set).0 + index as i64) as i32)),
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
            Some(Kind::Union) => self.unite(&operands)?,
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
        if self.size_bound(set).is_some() || self.is_infinite(set, 0) {
            return Ok(self.size_bound(set).is_some());
        }
        self.fail(Fault::new(format!("cannot tell whether `{}` is finite", self.heap.brief(set))))
    }

    /// Whether the set is infinite for certain.
    pub(super) fn is_infinite(&self, set: Value, depth: usize) -> bool {
        let Some(kind) = self.heap.kind(set).filter(|_| depth < MAX_NESTING) else { return false };
        let items = self.heap.items(set);
        let infinite = |&item: &Value| self.is_infinite(item, depth + 1);
        let inhabited = |item: &Value| {
            infinite(item) || matches!(self.heap.kind(*item), Some(kind) if kind <= Kind::PowerSet)
        };
        match kind {
            Kind::Nat | Kind::Int | Kind::Real | Kind::Strings | Kind::Any => true,
            Kind::Seq => inhabited(&items[0]),
            Kind::PowerSet | Kind::Union => items.iter().any(infinite),
            Kind::Choices => items[1..].iter().any(infinite) && items[1..].iter().all(inhabited),
            Kind::Difference => infinite(&items[0]) && self.size_bound(items[1]).is_some(),
            _ => false,
        }
    }
}
