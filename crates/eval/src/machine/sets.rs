//! Making sets.

use std::cmp::Ordering;

use super::{MAX_LISTED, Machine};
use crate::code::{List, Shape};
use crate::fault::Res;
use crate::values::{Class, Kind, MIN_SLICE, Value};

/// An interval up to this size is listed as soon as it is combined with another set.
const SMALL: u64 = 256;
/// Up to this size, it is listed when elements are taken from it.
const MODERATE: u64 = 1 << 16;

impl Machine {
    #[inline]
    pub(super) fn make(&mut self, shape: Shape, items: List) -> Res<Value> {
        let (operands, registers) = (&self.program.operands[items.range()], &self.registers);
        let kind = match shape {
            Shape::Tuple => Kind::Tuple,
            Shape::Record => Kind::Map,
            Shape::Set if operands.len() <= 1 => Kind::Set,
            _ => return self.make_from_pile(shape, items),
        };
        let (made, mut has_lazy) = (self.heap.begin(kind, operands.len()), false);
        for &operand in operands {
            has_lazy |= registers[operand as usize].is_lazy();
            self.heap.push(registers[operand as usize]);
        }
        if has_lazy { self.make_from_pile(shape, items) } else { Ok(made) }
    }

    fn make_from_pile(&mut self, shape: Shape, items: List) -> Res<Value> {
        let first = self.pile.len();
        let is_set_of_choices = matches!(shape, Shape::RecordSet | Shape::Product);
        for index in items.range() {
            let item = self.get(self.program.operands[index]);
            let item = if is_set_of_choices { item } else { self.solid(item)? };
            self.pile.push(item);
        }
        let made = match shape {
            Shape::Set => return self.set_from_pile(first),
            Shape::Tuple => Ok(self.heap.make(Kind::Tuple, &self.pile[first..])),
            Shape::Record => Ok(self.heap.make(Kind::Map, &self.pile[first..])),
            Shape::RecordSet => self.choices(self.pile[first], self.pile[first + 1..].to_vec()),
            Shape::Product => self.choices(Value::ABSENT, self.pile[first..].to_vec()),
        };
        self.pile.truncate(first);
        made
    }

    /// Takes the pile from `first` on as the elements, in any order.
    pub(crate) fn set_from_pile(&mut self, first: usize) -> Res<Value> {
        let (heap, items) = (&self.heap, &mut self.pile[first..]);
        let mut size = items.len();
        heap.take_doubt();
        if !items.is_sorted_by(|&a, &b| heap.compare(a, b).is_lt()) {
            self.work += 4 * size as u64;
            merge_sort(items, &mut self.buffer, &|a, b| heap.compare(a, b));
            size = 1;
            for index in 1..items.len() {
                if heap.compare(items[size - 1], items[index]).is_ne() {
                    items[size] = items[index];
                    size += 1;
                }
            }
        }
        let kind = if heap.is_undecided() { Kind::Unordered } else { Kind::Set };
        let set = self.heap.make(kind, &self.pile[first..first + size]);
        self.pile.truncate(first);
        self.of_one_sort(set)
    }

    fn of_one_sort(&mut self, set: Value) -> Res<Value> {
        if self.heap.has_typed_model_values {
            self.check_element_types(set)?;
        }
        let items = self.heap.items(set);
        match (items.iter().find(|item| !item.is_model_value()), items.last()) {
            (Some(&low), Some(&high))
                if !low.is_like(high)
                    && self.heap.likeness(low, high).is_none()
                    && self.heap.class(low) != self.heap.class(high) =>
            {
                self.incomparable(low, high)
            }
            _ => Ok(set),
        }
    }

    /// Compares each element with the one before it, passing over untyped model values.
    fn check_element_types(&mut self, set: Value) -> Res<()> {
        let mut previous = None;
        for index in 0..self.heap.items(set).len() {
            let element = self.heap.item(set, index);
            if element.is_model_value() && self.heap.model_value_type(element).is_none() {
                continue;
            }
            if let Some(previous) = previous.replace(element) {
                self.check_types(previous, element)?;
            }
        }
        Ok(())
    }

    pub(crate) fn set_of(&mut self, elements: impl IntoIterator<Item = Value>) -> Res<Value> {
        let first = self.pile.len();
        self.pile.extend(elements);
        self.set_from_pile(first)
    }

    pub(super) fn require_set(&mut self, value: Value) -> Res<Value> {
        if self.heap.class(value) == Class::Set { Ok(value) } else { self.expected("a set", value) }
    }

    fn is_empty(&self, set: Value) -> bool {
        self.heap.items_of(Kind::Set, set).is_some_and(<[Value]>::is_empty)
    }

    fn only_the_empty_function(&mut self) -> Value {
        let empty = self.heap.make(Kind::Tuple, &[]);
        self.heap.make(Kind::Set, &[empty])
    }

    pub(super) fn interval(&mut self, low: Value, high: Value) -> Res<Value> {
        let is_empty = self.int(low)? > self.int(high)?;
        Ok(if is_empty {
            self.heap.make(Kind::Set, &[])
        } else {
            self.heap.make(Kind::Interval, &[low, high])
        })
    }

    fn choices(&mut self, domain: Value, mut sets: Vec<Value>) -> Res<Value> {
        sets.iter().try_for_each(|&set| self.require_set(set).map(drop))?;
        if sets.is_empty() {
            return Ok(self.only_the_empty_function());
        }
        if sets.iter().any(|&set| self.is_empty(set)) {
            return Ok(self.heap.make(Kind::Set, &[]));
        }
        sets.insert(0, domain);
        Ok(self.heap.make(Kind::Choices, &sets))
    }

    pub(super) fn function_set(&mut self, domain: Value, range: Value) -> Res<Value> {
        self.require_set(domain)?;
        if self.size_bound(domain).is_none_or(|size| size > MAX_LISTED) {
            self.require_set(range)?;
            if self.is_empty(range) && self.heap.min_size(domain) > 0 {
                return Ok(range);
            }
            return Ok(self.heap.make(Kind::FunctionSet, &[domain, range]));
        }
        let size = self.indexable(domain)?.1;
        self.reserve(size)?;
        let domain = self.function_domain(domain)?;
        self.choices(domain, vec![range; size as usize])
    }

    pub(super) fn sequences(&mut self, elements: Value) -> Res<Value> {
        self.require_set(elements)?;
        Ok(if self.is_empty(elements) {
            self.only_the_empty_function()
        } else {
            self.heap.make(Kind::Seq, &[elements])
        })
    }

    fn is_plain(&self, set: Value) -> bool {
        !set.is_lazy()
            || self.heap.kind(set) == Some(Kind::Interval)
                && self.size_bound(set).is_some_and(|size| size <= SMALL)
    }

    pub(super) fn union(&mut self, a: Value, b: Value) -> Res<Value> {
        if self.is_plain(a) && self.is_plain(b) {
            let (a, b) = (self.list(a)?, self.list(b)?);
            return self.merge(a, b);
        }
        // Kept flat, since a recursive operator may add sets one at a time.
        let mut sets = Vec::new();
        for set in [self.require_set(a)?, self.require_set(b)?] {
            sets.extend_from_slice(self.heap.items_of(Kind::Union, set).unwrap_or(&[set]));
        }
        Ok(self.heap.make(Kind::Union, &sets))
    }

    fn merge(&mut self, a: Value, b: Value) -> Res<Value> {
        let (a, b) =
            if self.heap.items(a).len() < self.heap.items(b).len() { (b, a) } else { (a, b) };
        let (size, added) = (self.heap.items(a).len(), self.heap.items(b).len());
        self.heap.take_doubt();
        if size >= MIN_SLICE && added > 0 {
            for (low, high) in [(a, b), (b, a)] {
                let last = self.heap.item(low, self.heap.items(low).len() - 1);
                if self.heap.compare(last, self.heap.item(high, 0)).is_lt()
                    && !self.heap.is_undecided()
                {
                    let set = self.join_items(Kind::Set, low, high)?;
                    return self.of_one_sort(set);
                }
            }
        }
        self.reserve((size + added) as u64)?;
        let (heap, merged) = (&self.heap, &mut self.buffer);
        let mut rest = heap.items(a);
        merged.clear();
        for &element in heap.items(b) {
            let found = if size > 4 * added {
                heap.search(rest, element)
            } else {
                let mut orders = rest.iter().map(|&item| heap.compare(item, element)).enumerate();
                match orders.find(|(_, order)| order.is_ge()) {
                    Some((at, Ordering::Equal)) => Ok(at),
                    Some((at, _)) => Err(at),
                    None => Err(rest.len()),
                }
            };
            let (before, after) = rest.split_at(found.map_or_else(|at| at, |at| at + 1));
            merged.extend_from_slice(before);
            merged.extend(found.is_err().then_some(element));
            rest = after;
        }
        if heap.is_undecided() {
            return self.unite(&[a, b]);
        }
        if merged.len() + rest.len() == size {
            return Ok(a);
        }
        merged.extend_from_slice(rest);
        let set = self.heap.make(Kind::Set, &self.buffer);
        self.of_one_sort(set)
    }

    /// The listed union of sets that can all be listed.
    pub(super) fn unite(&mut self, sets: &[Value]) -> Res<Value> {
        let first = self.pile.len();
        for &set in sets {
            let set = self.list(set)?;
            self.pile.extend_from_slice(self.heap.items(set));
            self.work += self.heap.items(set).len() as u64;
            self.check_limits()?;
        }
        self.set_from_pile(first)
    }

    pub(super) fn big_union(&mut self, family: Value) -> Res<Value> {
        let is_unordered = self.heap.kind(family) == Some(Kind::Unordered);
        let family = if is_unordered { family } else { self.list(family)? };
        let sets: Vec<Value> = self.heap.items(family).to_vec();
        if sets.iter().any(|set| set.is_lazy()) {
            sets.iter().try_for_each(|&set| self.require_set(set).map(drop))?;
            return Ok(self.heap.make(Kind::Union, &sets));
        }
        self.unite(&sets)
    }

    /// `a \cap b` when `inside`, otherwise `a \ b`.
    pub(super) fn restrict(&mut self, a: Value, b: Value, inside: bool) -> Res<Value> {
        let (a, b) = (self.require_set(a)?, self.require_set(b)?);
        // A recursive operator that removes one element at a time must not build a chain of descriptions.
        let limit = match self.heap.kind(a) {
            Some(Kind::Difference | Kind::Intersection) => MAX_LISTED,
            Some(Kind::Interval | Kind::Union) => MODERATE,
            _ => 0,
        };
        if !a.is_lazy() || self.size_bound(a).is_some_and(|size| size <= limit) {
            self.select(a, b, inside)
        } else if inside && self.is_plain(b) {
            self.select(b, a, inside)
        } else {
            Ok(self.heap.make(if inside { Kind::Intersection } else { Kind::Difference }, &[a, b]))
        }
    }

    /// The elements of `source` that are inside `other`, or those that are not.
    pub(super) fn select(&mut self, source: Value, other: Value, inside: bool) -> Res<Value> {
        let (source, first) = (self.list(source)?, self.pile.len());
        let size = self.heap.items(source).len();
        if let Some(&[only]) = self.heap.items_of(Kind::Set, other).filter(|_| !inside)
            && !only.is_lazy()
            && let Some(at) = self.heap.position(source, only)
        {
            if size > MIN_SLICE && (at == 0 || at == size - 1) {
                let kept = if at == 0 { 1..size } else { 0..at };
                return Ok(self.heap.subrange(Kind::Set, source, kept));
            }
            self.reserve(size as u64)?;
            let rest = self.heap.begin(Kind::Set, size - 1);
            self.heap.push_items(source, 0..at);
            self.heap.push_items(source, at + 1..size);
            return Ok(rest);
        }
        self.work += size as u64;
        for index in 0..size {
            let element = self.heap.item(source, index);
            if self.contains(other, element)? == inside {
                self.pile.push(element);
            }
        }
        let kept = &self.pile[first..];
        let set = if kept.len() == size { source } else { self.heap.make(Kind::Set, kept) };
        self.pile.truncate(first);
        Ok(set)
    }
}

/// The standard sorts may panic on an order that is not total, as that of unlisted sets is not.
fn merge_sort(
    items: &mut [Value],
    buffer: &mut Vec<Value>,
    compare: &impl Fn(Value, Value) -> Ordering,
) {
    if items.len() <= 8 {
        for end in 1..items.len() {
            let mut at = end;
            while at > 0 && compare(items[at - 1], items[at]).is_gt() {
                items.swap(at - 1, at);
                at -= 1;
            }
        }
        return;
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], buffer, compare);
    merge_sort(&mut items[middle..], buffer, compare);
    buffer.clear();
    buffer.extend_from_slice(&items[..middle]);
    let (mut out, mut right) = (0, middle);
    for &left in buffer.iter() {
        while right < items.len() && compare(items[right], left).is_lt() {
            items[out] = items[right];
            (out, right) = (out + 1, right + 1);
        }
        items[out] = left;
        out += 1;
    }
}
