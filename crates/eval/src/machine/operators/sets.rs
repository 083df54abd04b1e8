//! The operators that make sets. A result stays symbolic unless enumerating it is cheap.

use std::cmp::Ordering;

use crate::bytecode::{List, Shape};
use crate::fault::EvalResult;
use crate::machine::{MAX_ENUMERATED, Machine};
use crate::values::{Class, Kind, MIN_SLICE, Value, merge_sort};

/// An interval up to this size is enumerated as soon as it is combined with another set.
const SMALL_INTERVAL: u64 = 256;
/// An interval or union up to this size is enumerated when elements are taken from it.
const MODERATE_SIZE: u64 = 1 << 16;

impl Machine {
    /// Runs an `Op::Make`.
    #[inline]
    pub(crate) fn make(&mut self, shape: Shape, items: List) -> EvalResult<Value> {
        let operands = self.program.operands(items);
        let registers = &self.registers;
        let kind = match shape {
            Shape::Tuple => Kind::Tuple,
            Shape::Record => Kind::Map,
            Shape::Set if operands.len() <= 1 => Kind::Set,
            _ => return self.make_from_stack(shape, items),
        };
        let made = self.heap.begin(kind, operands.len());
        let mut has_symbolic = false;
        for &operand in operands {
            has_symbolic |= registers[operand as usize].is_symbolic();
            self.heap.push(registers[operand as usize]);
        }
        if has_symbolic { self.make_from_stack(shape, items) } else { Ok(made) }
    }

    fn make_from_stack(&mut self, shape: Shape, items: List) -> EvalResult<Value> {
        let first = self.stack.len();
        let is_product = matches!(shape, Shape::RecordSet | Shape::Product);
        for index in items.range() {
            let item = self.get(self.program.operands[index]);
            let item = if is_product { item } else { self.materialize(item)? };
            self.stack.push(item);
        }
        let made = match shape {
            Shape::Set => return self.set_from_stack(first),
            Shape::Tuple => Ok(self.heap.make(Kind::Tuple, &self.stack[first..])),
            Shape::Record => Ok(self.heap.make(Kind::Map, &self.stack[first..])),
            Shape::RecordSet => self.product(self.stack[first], self.stack[first + 1..].to_vec()),
            Shape::Product => self.product(Value::ABSENT, self.stack[first..].to_vec()),
        };
        self.stack.truncate(first);
        made
    }

    /// Pops the stack from `first` on as the elements, which may come in any order.
    pub(crate) fn set_from_stack(&mut self, first: usize) -> EvalResult<Value> {
        let heap = &self.heap;
        let items = &mut self.stack[first..];
        let mut size = items.len();
        heap.take_comparison_problem();
        if !items.is_sorted_by(|&a, &b| heap.compare(a, b).is_lt()) {
            self.meter.work += 4 * size as u64;
            merge_sort(items, &mut self.sets.buffer, &|a, b| heap.compare(a, b));
            size = 1;
            for index in 1..items.len() {
                if heap.compare(items[size - 1], items[index]).is_ne() {
                    items[size] = items[index];
                    size += 1;
                }
            }
        }
        let kind = if heap.is_undecided() { Kind::Unordered } else { Kind::Set };
        let set = self.heap.make(kind, &self.stack[first..first + size]);
        self.stack.truncate(first);
        self.check_homogeneous(set)
    }

    /// Fails if a sorted set has elements that may not be compared. Sorting has put any such at its
    /// ends.
    fn check_homogeneous(&mut self, set: Value) -> EvalResult<Value> {
        if self.heap.has_typed_model_values {
            self.check_element_types(set)?;
        }
        let items = self.heap.items(set);
        match (items.iter().find(|item| !item.is_model_value()), items.last()) {
            (Some(&low), Some(&high))
                if !low.has_same_tag(high)
                    && self.heap.same_length(low, high).is_none()
                    && self.heap.class(low) != self.heap.class(high) =>
            {
                self.incomparable(low, high)
            }
            _ => Ok(set),
        }
    }

    /// Compares each element with the one before it, passing over untyped model values.
    fn check_element_types(&mut self, set: Value) -> EvalResult<()> {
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

    pub(crate) fn set_of(
        &mut self,
        elements: impl IntoIterator<Item = Value>,
    ) -> EvalResult<Value> {
        let first = self.stack.len();
        self.stack.extend(elements);
        self.set_from_stack(first)
    }

    pub(crate) fn require_set(&mut self, value: Value) -> EvalResult<Value> {
        if self.heap.class(value) == Class::Set { Ok(value) } else { self.expected("a set", value) }
    }

    fn is_empty(&self, set: Value) -> bool {
        self.heap.items_of(Kind::Set, set).is_some_and(<[Value]>::is_empty)
    }

    fn singleton_of_empty_function(&mut self) -> Value {
        let empty = self.heap.make(Kind::Tuple, &[]);
        self.heap.make(Kind::Set, &[empty])
    }

    pub(crate) fn interval(&mut self, low: Value, high: Value) -> EvalResult<Value> {
        let is_empty = self.int(low)? > self.int(high)?;
        Ok(if is_empty {
            self.heap.make(Kind::Set, &[])
        } else {
            self.heap.make(Kind::Interval, &[low, high])
        })
    }

    /// Makes the set of the functions on `domain` that take each value from its own set.
    fn product(&mut self, domain: Value, mut sets: Vec<Value>) -> EvalResult<Value> {
        for &set in &sets {
            self.require_set(set)?;
        }
        if sets.is_empty() {
            return Ok(self.singleton_of_empty_function());
        }
        if sets.iter().any(|&set| self.is_empty(set)) {
            return Ok(self.heap.make(Kind::Set, &[]));
        }
        sets.insert(0, domain);
        Ok(self.heap.make(Kind::Product, &sets))
    }

    pub(crate) fn function_set(&mut self, domain: Value, range: Value) -> EvalResult<Value> {
        self.require_set(domain)?;
        if self.heap.max_size(domain).is_none_or(|size| size > MAX_ENUMERATED) {
            self.require_set(range)?;
            if self.is_empty(range) && self.heap.min_size(domain) > 0 {
                return Ok(range);
            }
            return Ok(self.heap.make(Kind::FunctionSet, &[domain, range]));
        }
        let size = self.indexable(domain)?.1;
        self.reserve(size)?;
        let domain = self.function_domain(domain)?;
        self.product(domain, vec![range; size as usize])
    }

    pub(crate) fn sequences(&mut self, elements: Value) -> EvalResult<Value> {
        self.require_set(elements)?;
        Ok(if self.is_empty(elements) {
            self.singleton_of_empty_function()
        } else {
            self.heap.make(Kind::Seq, &[elements])
        })
    }

    /// Returns whether the set is explicit, or an interval that is cheap to enumerate.
    fn is_simple(&self, set: Value) -> bool {
        !set.is_symbolic()
            || self.heap.kind(set) == Some(Kind::Interval)
                && self.heap.max_size(set).is_some_and(|size| size <= SMALL_INTERVAL)
    }

    pub(crate) fn union(&mut self, a: Value, b: Value) -> EvalResult<Value> {
        if self.is_simple(a) && self.is_simple(b) {
            let a = self.enumerate(a)?;
            let b = self.enumerate(b)?;
            return self.merge(a, b);
        }
        // A union is kept flat, since a recursive operator may add sets one at a time.
        let mut sets = Vec::new();
        for set in [self.require_set(a)?, self.require_set(b)?] {
            sets.extend_from_slice(self.heap.items_of(Kind::Union, set).unwrap_or(&[set]));
        }
        Ok(self.heap.make(Kind::Union, &sets))
    }

    /// Returns the union of two explicit sets. The smaller one's elements are placed by binary
    /// search if there are few.
    fn merge(&mut self, a: Value, b: Value) -> EvalResult<Value> {
        let (a, b) =
            if self.heap.items(a).len() < self.heap.items(b).len() { (b, a) } else { (a, b) };
        let size = self.heap.items(a).len();
        let added = self.heap.items(b).len();
        self.heap.take_comparison_problem();
        if size >= MIN_SLICE && added > 0 {
            for (low, high) in [(a, b), (b, a)] {
                let last = self.heap.item(low, self.heap.items(low).len() - 1);
                if self.heap.compare(last, self.heap.item(high, 0)).is_lt()
                    && !self.heap.is_undecided()
                {
                    let set = self.join_items(Kind::Set, low, high)?;
                    return self.check_homogeneous(set);
                }
            }
        }
        self.reserve((size + added) as u64)?;
        let heap = &self.heap;
        let merged = &mut self.sets.buffer;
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
            if found.is_err() {
                merged.push(element);
            }
            rest = after;
        }
        if heap.is_undecided() {
            return self.union_of_all(&[a, b]);
        }
        if merged.len() + rest.len() == size {
            return Ok(a);
        }
        merged.extend_from_slice(rest);
        let set = self.heap.make(Kind::Set, &self.sets.buffer);
        self.check_homogeneous(set)
    }

    /// Returns the union of sets that can all be enumerated.
    pub(crate) fn union_of_all(&mut self, sets: &[Value]) -> EvalResult<Value> {
        let first = self.stack.len();
        for &set in sets {
            let set = self.enumerate(set)?;
            self.stack.extend_from_slice(self.heap.items(set));
            self.meter.work += self.heap.items(set).len() as u64;
            self.check_limits()?;
        }
        self.set_from_stack(first)
    }

    pub(crate) fn big_union(&mut self, family: Value) -> EvalResult<Value> {
        let is_unordered = self.heap.kind(family) == Some(Kind::Unordered);
        let family = if is_unordered { family } else { self.enumerate(family)? };
        let sets: Vec<Value> = self.heap.items(family).to_vec();
        if sets.iter().any(|set| set.is_symbolic()) {
            for &set in &sets {
                self.require_set(set)?;
            }
            return Ok(self.heap.make(Kind::Union, &sets));
        }
        self.union_of_all(&sets)
    }

    /// Computes `a \cap b` if `inside`, and otherwise `a \ b`.
    pub(crate) fn intersect_or_subtract(
        &mut self,
        a: Value,
        b: Value,
        inside: bool,
    ) -> EvalResult<Value> {
        let a = self.require_set(a)?;
        let b = self.require_set(b)?;
        // A recursive operator that removes one element at a time must not build a chain of
        // descriptions.
        let limit = match self.heap.kind(a) {
            Some(Kind::Difference | Kind::Intersection) => MAX_ENUMERATED,
            Some(Kind::Interval | Kind::Union) => MODERATE_SIZE,
            _ => 0,
        };
        if !a.is_symbolic() || self.heap.max_size(a).is_some_and(|size| size <= limit) {
            self.select(a, b, inside)
        } else if inside && self.is_simple(b) {
            self.select(b, a, inside)
        } else {
            Ok(self.heap.make(if inside { Kind::Intersection } else { Kind::Difference }, &[a, b]))
        }
    }

    /// Returns the elements of `source` that are inside `other`, or those that are not.
    pub(crate) fn select(
        &mut self,
        source: Value,
        other: Value,
        inside: bool,
    ) -> EvalResult<Value> {
        let source = self.enumerate(source)?;
        let first = self.stack.len();
        let size = self.heap.items(source).len();
        if !inside
            && let Some(&[only]) = self.heap.items_of(Kind::Set, other)
            && !only.is_symbolic()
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
        self.meter.work += size as u64;
        for index in 0..size {
            let element = self.heap.item(source, index);
            if self.contains(other, element)? == inside {
                self.stack.push(element);
            }
        }
        let kept = &self.stack[first..];
        let set = if kept.len() == size { source } else { self.heap.make(Kind::Set, kept) };
        self.stack.truncate(first);
        Ok(set)
    }
}
