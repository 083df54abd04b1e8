//! Bounds on the size of a set, read from its description without enumerating it.
//!
//! Every answer is safe: a bound may be loose, and `is_infinite` is false when it cannot tell.
//! Sizes saturate at `u64::MAX`.

use super::{Heap, Kind, MAX_NESTING, Value};

fn power(base: u64, exponent: u64) -> u64 {
    base.saturating_pow(exponent.min(64) as u32)
}

impl Heap {
    /// Returns the least and greatest elements of a `Kind::Interval`.
    #[inline]
    pub(crate) fn interval_ends(&self, interval: Value) -> (i64, i64) {
        let end = |index| self.as_int(self.item(interval, index)).map_or(0, i64::from);
        (end(0), end(1))
    }

    /// Returns an upper bound on the number of elements, or `None` if they cannot be enumerated.
    pub(crate) fn max_size(&self, set: Value) -> Option<u64> {
        self.max_size_at(set, 0)
    }

    fn max_size_at(&self, set: Value, depth: usize) -> Option<u64> {
        let kind = self.kind(set).filter(|_| depth < MAX_NESTING)?;
        let items = self.items(set);
        let size = |index: usize| self.max_size_at(items[index], depth + 1);
        match kind {
            Kind::Set => Some(items.len() as u64),
            Kind::Interval => {
                let (low, high) = self.interval_ends(set);
                Some((high - low + 1) as u64)
            }
            Kind::PowerSet => Some(power(2, size(0)?)),
            Kind::Product => {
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

    /// Returns a lower bound on the number of elements.
    pub(crate) fn min_size(&self, set: Value) -> u64 {
        self.min_size_at(set, 0)
    }

    fn min_size_at(&self, set: Value, depth: usize) -> u64 {
        let Some(kind) = self.kind(set).filter(|_| depth < MAX_NESTING) else { return 0 };
        let items = self.items(set);
        let size = |index: usize| self.min_size_at(items[index], depth + 1);
        match kind {
            Kind::Set | Kind::Interval => self.max_size(set).unwrap_or(0),
            Kind::Nat | Kind::Int | Kind::Real | Kind::Strings | Kind::Any => u64::MAX,
            Kind::PowerSet => power(2, size(0)),
            Kind::Product => (1..items.len()).map(size).fold(1, u64::saturating_mul),
            Kind::FunctionSet => match size(1) {
                0 => 0,
                range => power(range, size(0)),
            },
            Kind::Seq if size(0) > 0 => u64::MAX,
            Kind::Seq | Kind::Unordered => 1,
            Kind::Union => (0..items.len()).map(size).max().unwrap_or(0),
            Kind::Difference => {
                size(0).saturating_sub(self.max_size_at(items[1], depth + 1).unwrap_or(u64::MAX))
            }
            _ => 0,
        }
    }

    /// Returns whether the set is infinite for certain.
    pub(crate) fn is_infinite(&self, set: Value) -> bool {
        self.is_infinite_at(set, 0)
    }

    fn is_infinite_at(&self, set: Value, depth: usize) -> bool {
        let Some(kind) = self.kind(set).filter(|_| depth < MAX_NESTING) else { return false };
        let items = self.items(set);
        let infinite = |&item: &Value| self.is_infinite_at(item, depth + 1);
        let least = |&item: &Value| self.min_size_at(item, depth + 1);
        match kind {
            Kind::Nat | Kind::Int | Kind::Real | Kind::Strings | Kind::Any => true,
            Kind::Seq => least(&items[0]) > 0,
            Kind::PowerSet | Kind::Union => items.iter().any(infinite),
            Kind::Product => {
                items[1..].iter().any(infinite) && items[1..].iter().all(|item| least(item) > 0)
            }
            Kind::FunctionSet => {
                let domain = &items[0];
                let range = &items[1];
                infinite(domain) && least(range) > 1 || least(domain) > 0 && infinite(range)
            }
            Kind::Difference => infinite(&items[0]) && self.max_size(items[1]).is_some(),
            _ => false,
        }
    }
}
