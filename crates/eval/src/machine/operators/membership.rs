//! Equality, membership and inclusion.
//!
//! As in TLC, comparing values of different classes is an error. So is any question about symbolic
//! sets that their descriptions do not decide.

use crate::fault::{EvalResult, Fault};
use crate::machine::Machine;
use crate::machine::closures::DOMAIN;
use crate::values::{Class, ComparisonProblem, Kind, MAX_NESTING, Value};

const MEMO_ENTRIES: usize = 1 << 12;

/// This direct-mapped cache holds recent answers for permanent sets and elements. A type invariant
/// asks the same in most states.
#[derive(Clone)]
pub(super) struct MembershipMemo(Box<[(Value, Value, bool)]>);

impl Default for MembershipMemo {
    fn default() -> MembershipMemo {
        MembershipMemo(vec![(Value::UNSET, Value::UNSET, false); MEMO_ENTRIES].into())
    }
}

impl MembershipMemo {
    fn entry(&mut self, set: Value, element: Value) -> &mut (Value, Value, bool) {
        let hash = (set.bits().rotate_left(13) ^ element.bits()).wrapping_mul(0x9E37_79B1);
        &mut self.0[(hash >> 20) as usize % MEMO_ENTRIES]
    }
}

impl Machine {
    #[inline(always)]
    pub(crate) fn equal(&mut self, a: Value, b: Value) -> EvalResult<bool> {
        if self.heap.has_typed_model_values {
            self.check_types(a, b)?;
        }
        if a == b || a.has_same_tag(b) {
            Ok(a == b)
        } else if !a.is_symbolic() && self.heap.same_length(a, b) == Some(false) {
            Ok(false)
        } else {
            self.equal_compound(a, b)
        }
    }

    /// Fails if the types of model values forbid comparing `a` with `b`.
    #[inline(never)]
    pub(crate) fn check_types(&mut self, a: Value, b: Value) -> EvalResult<()> {
        match self.heap.type_clash(a, b) {
            Some((a, b)) => self.incomparable(a, b),
            None => Ok(()),
        }
    }

    fn equal_compound(&mut self, a: Value, b: Value) -> EvalResult<bool> {
        if a.is_model_value() || b.is_model_value() {
            return Ok(false);
        }
        if a.is_symbolic() || b.is_symbolic() {
            return self.equal_symbolic(a, b);
        }
        self.equal_materialized(a, b)
    }

    #[inline(always)]
    fn equal_materialized(&mut self, a: Value, b: Value) -> EvalResult<bool> {
        self.heap.take_comparison_problem();
        let order = self.heap.compare(a, b);
        match self.heap.take_comparison_problem() {
            ComparisonProblem::None => Ok(order.is_eq()),
            ComparisonProblem::Incomparable(a, b) => self.incomparable(a, b),
            ComparisonProblem::Undecided => self.undecided(a, b),
        }
    }

    fn equal_symbolic(&mut self, a: Value, b: Value) -> EvalResult<bool> {
        let is_smaller = |a, b| {
            self.heap
                .max_size(a)
                .is_some_and(|size| size < self.heap.min_size(b) || self.heap.is_infinite(b))
        };
        if is_smaller(a, b) || is_smaller(b, a) {
            return Ok(false);
        }
        let a = self.materialize(a)?;
        let b = self.materialize(b)?;
        self.equal_materialized(a, b)
    }

    #[inline(always)]
    pub(crate) fn contains(&mut self, set: Value, element: Value) -> EvalResult<bool> {
        self.contains_at(set, element, 0)
    }

    #[inline]
    fn contains_at(&mut self, set: Value, element: Value, depth: usize) -> EvalResult<bool> {
        if set.is_symbolic() {
            return self.symbolic_contains(set, element, depth);
        }
        let Some(items) = self.heap.items_of(Kind::Set, set) else {
            return self.expected("a set", set);
        };
        let Some(&last) = items.last() else { return Ok(false) };
        if element.is_symbolic() || last.is_symbolic() {
            return self.contains_by_equality(set, element);
        }
        if self.heap.position(set, element).is_some() {
            Ok(true)
        } else if self.heap.has_typed_model_values || self.heap.is_undecided() {
            self.confirm_absent(set, element).map(|()| false)
        } else if !last.has_same_tag(element)
            && self.heap.same_length(last, element).is_none()
            && self.heap.class(last).is_incomparable_with(self.heap.class(element))
        {
            self.incomparable(element, last)
        } else {
            Ok(false)
        }
    }

    /// Fails if an element that a search of an explicit set did not find may be in it after all, or
    /// may not be compared with its elements.
    #[cold]
    pub(crate) fn confirm_absent(&mut self, set: Value, element: Value) -> EvalResult<()> {
        self.heap.take_comparison_problem();
        _ = self.heap.search(self.heap.items(set), element);
        if self.heap.take_comparison_problem() == ComparisonProblem::Undecided {
            return self.undecided(element, set);
        }
        let Some(&last) = self.heap.items(set).last() else { return Ok(()) };
        if self.heap.class(last).is_incomparable_with(self.heap.class(element)) {
            return self.incomparable(element, last);
        }
        if self.heap.has_typed_model_values {
            for index in 0..self.heap.items(set).len() {
                self.check_types(element, self.heap.item(set, index))?;
            }
        }
        Ok(())
    }

    fn contains_by_equality(&mut self, set: Value, element: Value) -> EvalResult<bool> {
        let element = self.materialize(element)?;
        // An equal element settles the question even if an earlier one cannot be compared.
        if self.heap.items(set).iter().any(|&item| self.heap.compare(item, element).is_eq()) {
            return Ok(true);
        }
        self.any(0..self.heap.items(set).len(), |machine, index| {
            machine.equal(machine.heap.item(set, index), element)
        })
    }

    fn symbolic_contains(&mut self, set: Value, element: Value, depth: usize) -> EvalResult<bool> {
        if !element.is_object() || element.is_scratch() || set.is_scratch() {
            return self.contains_by_description(set, element, depth);
        }
        match *self.sets.membership.entry(set, element) {
            (known_set, known, answer) if (known_set, known) == (set, element) => Ok(answer),
            _ => {
                let answer = self.contains_by_description(set, element, depth)?;
                *self.sets.membership.entry(set, element) = (set, element, answer);
                Ok(answer)
            }
        }
    }

    /// Decides membership of a symbolic set by the definition of its kind.
    fn contains_by_description(
        &mut self,
        set: Value,
        element: Value,
        depth: usize,
    ) -> EvalResult<bool> {
        if depth > MAX_NESTING / 4 {
            return self
                .fail(Fault::new("this set is described by too many sets, one inside another"));
        }
        self.meter.work += 2;
        let depth = depth + 1;
        let (kind, items) = self.heap.open(set);
        let count = items.len();
        let first = items.first().copied().unwrap_or(Value::ABSENT);
        let second = items.get(1).copied().unwrap_or(Value::ABSENT);
        let wanted = match kind {
            Kind::Any => return Ok(true),
            Kind::Union => {
                return self.any(0..count, |machine, i| {
                    machine.contains_at(machine.heap.item(set, i), element, depth)
                });
            }
            Kind::Intersection | Kind::Difference => {
                return Ok(self.contains_at(first, element, depth)?
                    && self.contains_at(second, element, depth)? == (kind == Kind::Intersection));
            }
            Kind::Filter => {
                return Ok(self.contains_at(self.heap.item(set, DOMAIN), element, depth)?
                    && self.run_closure(set, element)?.is_some());
            }
            Kind::Unordered => return self.contains_by_equality(set, element),
            Kind::Closure => return self.expected("a set", set),
            Kind::Interval | Kind::Nat | Kind::Int | Kind::Real => Class::Integer,
            Kind::Strings => Class::String,
            Kind::PowerSet => Class::Set,
            _ => Class::Function,
        };
        match self.heap.class(element) {
            Class::ModelValue if self.heap.model_value_type(element).is_none() => return Ok(false),
            class if class != wanted => return self.incomparable_element(element, set),
            _ => {}
        }
        let number = self.heap.as_int(element);
        match kind {
            Kind::Interval => {
                Ok(self.heap.as_int(first) <= number && number <= self.heap.as_int(second))
            }
            Kind::Nat => Ok(number >= Some(0)),
            Kind::PowerSet => self.is_subset(element, first),
            Kind::Seq | Kind::Product | Kind::FunctionSet if element.is_symbolic() => {
                self.undecided(element, set)
            }
            Kind::Seq => match self.heap.items_of(Kind::Tuple, element).map(<[Value]>::len) {
                Some(length) => self.all(0..length, |machine, i| {
                    machine.contains_at(first, machine.heap.item(element, i), depth)
                }),
                None => Ok(false),
            },
            Kind::Product => {
                let (shape, values) = self.heap.open(element);
                let skip = usize::from(shape == Kind::Map);
                let domain = if shape == Kind::Map { values[0] } else { Value::ABSENT };
                if values.len() - skip != count - 1 {
                    return Ok(false);
                }
                if domain != first {
                    self.heap.take_comparison_problem();
                    if self.heap.compare(domain, first).is_ne() {
                        return if self.heap.is_undecided() {
                            self.undecided(element, set)
                        } else {
                            Ok(false)
                        };
                    }
                }
                self.all(0..count - 1, |machine, i| {
                    machine.contains_at(
                        machine.heap.item(set, i + 1),
                        machine.heap.item(element, i + skip),
                        depth,
                    )
                })
            }
            Kind::FunctionSet => {
                let domain = self.domain(element)?;
                self.equal(domain, first)
            }
            _ => Ok(true),
        }
    }

    #[inline(always)]
    fn any(
        &mut self,
        range: std::ops::Range<usize>,
        test: impl Fn(&mut Machine, usize) -> EvalResult<bool>,
    ) -> EvalResult<bool> {
        for index in range {
            if test(self, index)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline(always)]
    fn all(
        &mut self,
        range: std::ops::Range<usize>,
        test: impl Fn(&mut Machine, usize) -> EvalResult<bool>,
    ) -> EvalResult<bool> {
        Ok(!self.any(range, |machine, index| Ok(!test(machine, index)?))?)
    }

    pub(crate) fn is_subset(&mut self, part: Value, whole: Value) -> EvalResult<bool> {
        if self.heap.class(whole) != Class::Set {
            return self.expected("a set", whole);
        }
        if part == whole {
            return Ok(true);
        }
        match (self.heap.kind(part), self.heap.kind(whole)) {
            (Some(Kind::Nat), Some(Kind::Nat | Kind::Int | Kind::Real)) => return Ok(true),
            (Some(Kind::Int), Some(Kind::Int | Kind::Real)) => return Ok(true),
            (Some(Kind::Interval), Some(Kind::Interval | Kind::Nat | Kind::Int)) => {
                return self.all(0..2, |machine, end| {
                    machine.contains(whole, machine.heap.item(part, end))
                });
            }
            (Some(Kind::PowerSet), Some(Kind::PowerSet)) => {
                return self.is_subset(self.heap.item(part, 0), self.heap.item(whole, 0));
            }
            _ => {}
        }
        let part = self.enumerate(part)?;
        let size = self.heap.items(part).len();
        self.meter.work += size as u64;
        self.all(0..size, |machine, index| machine.contains(whole, machine.heap.item(part, index)))
    }
}
