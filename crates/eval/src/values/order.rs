//! TLC's order of values, which fixes the order of sets and so the answer of CHOOSE.
//!
//! Sets and functions are ordered by size, then by their items. A comparison always gives an order,
//! so that sorting needs no error handling. If that order means nothing, it leaves a
//! `ComparisonProblem` in the heap for the caller to take.

use std::cmp::Ordering;

use super::{Class, Heap, Kind, MAX_NESTING, Value};

/// This says why a comparison's answer is only good for sorting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ComparisonProblem {
    #[default]
    None,
    /// These parts decided it, and are of classes that TLC does not compare.
    Incomparable(Value, Value),
    /// It met symbolic values that may or may not be equal, or values nested too deep.
    Undecided,
}

impl Heap {
    #[inline(always)]
    pub(crate) fn compare(&self, a: Value, b: Value) -> Ordering {
        self.compare_at(a, b, 0)
    }

    pub(crate) fn take_comparison_problem(&self) -> ComparisonProblem {
        self.comparison_problem.take()
    }

    /// Returns whether some comparison since the last `take_comparison_problem` was undecided.
    #[inline(always)]
    pub(crate) fn is_undecided(&self) -> bool {
        matches!(self.comparison_problem.get(), ComparisonProblem::Undecided)
    }

    #[inline(always)]
    fn compare_at(&self, a: Value, b: Value, depth: usize) -> Ordering {
        let both_runtime_names =
            || a.bits() & 1 == 0 && a.payload().min(b.payload()) >= self.source_names.max(2);
        if a == b {
            Ordering::Equal
        } else if a.has_same_tag(b) && !both_runtime_names() {
            (a.bits() as i32).cmp(&(b.bits() as i32))
        } else {
            self.compare_compound(a, b, depth)
        }
    }

    fn compare_compound(&self, a: Value, b: Value, depth: usize) -> Ordering {
        if a.is_object() && b.is_object() && depth < MAX_NESTING {
            let (kind, left) = self.open(a);
            let (other_kind, right) = self.open(b);
            if kind == other_kind && kind <= Kind::Map {
                if left.len() != right.len() {
                    return left.len().cmp(&right.len());
                }
                for (index, (&x, &y)) in left.iter().zip(right).enumerate() {
                    let order = self.compare_at(x, y, depth + 1);
                    if order.is_ne() {
                        if kind == Kind::Map
                            && self.comparison_problem.get() != ComparisonProblem::None
                        {
                            self.dismiss_incomparable(index, left, right);
                        }
                        return order;
                    }
                }
                return Ordering::Equal;
            }
        }
        self.compare_slow(a, b, depth)
    }

    /// Functions with different domains differ, and so do records with different tags, whatever
    /// else they hold.
    #[cold]
    fn dismiss_incomparable(&self, index: usize, left: &[Value], right: &[Value]) {
        let plainly_differ = |(&x, &y): (&Value, &Value)| x != y && x.has_same_tag(y);
        let excused = index == 0 || left.iter().zip(right).any(plainly_differ);
        if excused && matches!(self.comparison_problem.get(), ComparisonProblem::Incomparable(..)) {
            self.comparison_problem.set(ComparisonProblem::None);
        }
    }

    fn compare_slow(&self, a: Value, b: Value, depth: usize) -> Ordering {
        let class = self.class(a);
        let other_class = self.class(b);
        if class != other_class {
            if class.is_incomparable_with(other_class)
                && self.comparison_problem.get() == ComparisonProblem::None
            {
                self.comparison_problem.set(ComparisonProblem::Incomparable(a, b));
            }
            return class.cmp(&other_class);
        }
        match class {
            Class::Integer => return self.as_int(a).cmp(&self.as_int(b)),
            Class::String | Class::ModelValue => return self.text(a).cmp(self.text(b)),
            Class::Marker | Class::Boolean => return a.bits().cmp(&b.bits()),
            Class::Function | Class::Set => {}
        }
        let (kind, left) = self.open(a);
        let (other_kind, right) = self.open(b);
        match (kind, other_kind) {
            (Kind::Tuple, Kind::Map) => self.compare_tuple_with_map(left.len(), right[0]),
            (Kind::Map, Kind::Tuple) => self.compare_tuple_with_map(right.len(), left[0]).reverse(),
            // Sets are ordered by size first, so a lower bound may decide.
            (Kind::Set, _) if b.is_symbolic() && (left.len() as u64) < self.min_size(b) => {
                Ordering::Less
            }
            (_, Kind::Set) if a.is_symbolic() && (right.len() as u64) < self.min_size(a) => {
                Ordering::Greater
            }
            _ => {
                let comparable = kind == other_kind && kind < Kind::Filter && depth < MAX_NESTING;
                let same = |(&x, &y): (&Value, &Value)| self.compare_at(x, y, depth + 1).is_eq();
                if comparable && left.len() == right.len() && left.iter().zip(right).all(same) {
                    return Ordering::Equal;
                }
                self.comparison_problem.set(ComparisonProblem::Undecided);
                a.bits().cmp(&b.bits())
            }
        }
    }

    fn compare_tuple_with_map(&self, length: usize, domain: Value) -> Ordering {
        let keys = self.items(domain);
        let by_key = |(index, &key): (usize, &Value)| match self.as_int(key) {
            Some(key) => (index as i32 + 1).cmp(&key),
            None => Class::Integer.cmp(&self.class(key)),
        };
        let by_keys = || keys.iter().enumerate().map(by_key).find(|order| order.is_ne());
        length.cmp(&keys.len()).then_with(|| by_keys().unwrap_or(Ordering::Less))
    }

    /// Returns the index of `value` among the items of an explicit set.
    #[inline(always)]
    pub(crate) fn position(&self, set: Value, value: Value) -> Option<usize> {
        let items = self.items(set);
        if value.is_object() {
            return self.position_of_object(items, set.is_scratch(), value);
        }
        if items.len() <= 8 {
            return items.iter().position(|&item| item == value);
        }
        // Runs of integers, and of names written side by side, have evenly spaced handles.
        let shift = if value.bits() & 1 == 1 { 1 } else { 4 };
        let guess = (value.bits().wrapping_sub(items[0].bits()) >> shift) as usize;
        if items.get(guess) == Some(&value) { Some(guess) } else { self.search(items, value).ok() }
    }

    /// Among permanent values, comparing handles is enough, and much quicker than comparing
    /// contents.
    fn position_of_object(&self, items: &[Value], in_scratch: bool, value: Value) -> Option<usize> {
        let has_scratch =
            || items.iter().fold(false, |found, item| found | item.is_scratch_or_symbolic());
        if items.len() > 256
            || value.is_scratch() && items.len() <= 1
            || in_scratch && has_scratch()
        {
            return self.search(items, value).ok();
        }
        let Some(permanent) = self.find_permanent(value) else {
            return self.search(items, value).ok();
        };
        let value = permanent?;
        // A chunk is tested without branches, so that the compiler can use vector instructions.
        let mut chunks = items.chunks(8).enumerate();
        let (number, chunk) = chunks
            .find(|(_, chunk)| chunk.iter().fold(false, |found, &item| found | (item == value)))?;
        Some(8 * number + chunk.iter().position(|&item| item == value)?)
    }

    /// Finds a value among sorted items by binary search, or else where it belongs.
    pub(crate) fn search(&self, items: &[Value], value: Value) -> Result<usize, usize> {
        let mut low = 0;
        let mut high = items.len();
        while low < high {
            let middle = (low + high) / 2;
            match self.compare(items[middle], value) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Ok(middle),
                Ordering::Greater => high = middle,
            }
        }
        Err(low)
    }
}
