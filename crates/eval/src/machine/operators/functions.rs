//! The operators on functions. Records and sequences are functions too.

use crate::fault::EvalResult;
use crate::machine::Machine;
use crate::machine::closures::DOMAIN;
use crate::values::{Kind, MIN_SLICE, Value};

impl Machine {
    /// Returns the domain as a function holds it: `ABSENT` for `1..n`, and otherwise the explicit
    /// set.
    pub(crate) fn function_domain(&mut self, set: Value) -> EvalResult<Value> {
        if self.heap.items_of(Kind::Interval, set).is_some_and(|ends| ends[0] == Value::count(1)) {
            return Ok(Value::ABSENT);
        }
        let set = self.enumerate(set)?;
        let keys = self.heap.items(set);
        let is_from_one = keys.is_empty()
            || keys[0] == Value::count(1) && keys[keys.len() - 1] == Value::count(keys.len());
        Ok(if is_from_one { Value::ABSENT } else { set })
    }

    /// Pops the stack from `first` on as the values, for a domain that `function_domain` gave.
    pub(crate) fn function_from_stack(&mut self, domain: Value, first: usize) -> Value {
        let function = if domain == Value::ABSENT {
            self.heap.make(Kind::Tuple, &self.stack[first..])
        } else {
            let function = self.heap.begin(Kind::Map, 1 + self.stack.len() - first);
            self.heap.push(domain);
            for &value in self.stack[first..].iter() {
                self.heap.push(value);
            }
            function
        };
        self.stack.truncate(first);
        function
    }

    /// Makes a function of keys and values. Of pairs with the same key, the first counts.
    pub(crate) fn function_of(&mut self, mut pairs: Vec<(Value, Value)>) -> EvalResult<Value> {
        let keys = self.set_of(pairs.iter().map(|pair| pair.0))?;
        let keys = self.enumerate(keys)?;
        let first = self.stack.len();
        self.stack.resize(first + self.heap.items(keys).len(), Value::UNSET);
        while let Some((key, value)) = pairs.pop() {
            let Some(position) = self.heap.position(keys, key) else {
                return self.undecided(key, keys);
            };
            self.stack[first + position] = value;
        }
        let domain = self.function_domain(keys)?;
        Ok(self.function_from_stack(domain, first))
    }

    pub(crate) fn domain(&mut self, function: Value) -> EvalResult<Value> {
        match self.heap.kind(function) {
            Some(Kind::Tuple) => {
                self.interval(Value::count(1), Value::count(self.heap.items(function).len()))
            }
            Some(Kind::Map | Kind::Closure) => Ok(self.heap.item(function, DOMAIN)),
            _ => self.expected("a function", function),
        }
    }

    /// Returns which item of an explicit function holds its value for `key`.
    #[inline(always)]
    fn item_index(&self, function: Value, key: Value) -> Option<usize> {
        if !function.is_object() {
            return None;
        }
        match self.heap.open(function) {
            (Kind::Tuple, values) => {
                Some((key.as_small()? as usize).wrapping_sub(1)).filter(|&at| at < values.len())
            }
            (Kind::Map, items) if !key.is_symbolic() => {
                Some(self.heap.position(items[0], key)? + 1)
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn apply(&mut self, function: Value, key: Value) -> EvalResult<Value> {
        match self.lookup(function, key)? {
            Some(value) => Ok(value),
            None => self.outside_domain(function, key),
        }
    }

    /// Returns `function[key]`, or `None` if the key is outside the domain.
    #[inline(always)]
    pub(crate) fn lookup(&mut self, function: Value, key: Value) -> EvalResult<Option<Value>> {
        match self.item_index(function, key) {
            Some(at) => Ok(Some(self.heap.item(function, at))),
            None => self.lookup_slow(function, key),
        }
    }

    fn lookup_slow(&mut self, function: Value, key: Value) -> EvalResult<Option<Value>> {
        let key = self.materialize(key)?;
        match self.heap.kind(function) {
            Some(Kind::Closure) if self.contains(self.heap.item(function, DOMAIN), key)? => {
                match self.closure_update(function, key)? {
                    Some(value) => Ok(Some(value)),
                    None => self.run_closure(function, key),
                }
            }
            Some(Kind::Closure) => Ok(None),
            Some(Kind::Tuple | Kind::Map) if key.is_symbolic() => self.undecided(key, function),
            Some(Kind::Tuple | Kind::Map) => {
                self.heap.take_comparison_problem();
                match self.item_index(function, key) {
                    Some(at) => Ok(Some(self.heap.item(function, at))),
                    None if self.heap.is_undecided() => self.undecided(key, function),
                    None => Ok(None),
                }
            }
            _ => self.expected(
                if self.heap.is_field(key) { "a record" } else { "a function" },
                function,
            ),
        }
    }

    /// Computes `[function EXCEPT ![key] = value]`.
    pub(crate) fn replace(
        &mut self,
        function: Value,
        key: Value,
        value: Value,
    ) -> EvalResult<Value> {
        let key = self.materialize(key)?;
        let value = self.materialize(value)?;
        match (self.item_index(function, key), self.heap.kind(function)) {
            (Some(at), _) if self.heap.item(function, at) == value => Ok(function),
            (Some(at), _) => Ok(self.heap.with_item(function, at, value)),
            (None, Some(Kind::Tuple | Kind::Map)) => Ok(function),
            (None, Some(Kind::Closure)) => {
                let length = self.heap.items(function).len();
                let changed = self.heap.begin(Kind::Closure, length + 2);
                self.heap.push_items(function, 0..length);
                self.heap.push(key);
                self.heap.push(value);
                Ok(changed)
            }
            (None, _) => self.expected("a function", function),
        }
    }

    /// Computes `f @@ g`.
    pub(crate) fn merge_functions(&mut self, f: Value, g: Value) -> EvalResult<Value> {
        if let Some(function) = self.merge_with_one_pair(f, g)? {
            return Ok(function);
        }
        match (self.heap.pairs(f), self.heap.pairs(g)) {
            (Some(mut pairs), Some(more)) => {
                pairs.extend(more);
                self.reserve(pairs.len() as u64)?;
                self.function_of(pairs)
            }
            (first, _) => self
                .expected("a function with a finite domain", if first.is_none() { f } else { g }),
        }
    }

    /// Computes `f @@ g` without sorting, if one function is long and the other has a single key.
    fn merge_with_one_pair(&mut self, f: Value, g: Value) -> EvalResult<Option<Value>> {
        let is_long = |function: Value| {
            matches!(self.heap.kind(function), Some(Kind::Tuple | Kind::Map))
                && self.heap.items(function).len() >= MIN_SLICE
        };
        let (long, short) = match (is_long(f), is_long(g)) {
            (true, false) => (f, g),
            (false, true) => (g, f),
            _ => return Ok(None),
        };
        let Some(&[(key, value)]) = self.heap.pairs(short).as_deref() else { return Ok(None) };
        if self.lookup(long, key)?.is_some() {
            return if long == f { Ok(Some(f)) } else { self.replace(g, key, value).map(Some) };
        }
        let (kind, items) = self.heap.open(long);
        let length = items.len();
        if kind == Kind::Tuple {
            return if key == Value::count(length + 1) {
                self.append(long, value).map(Some)
            } else {
                Ok(None)
            };
        }
        let domain = items[0];
        let added = self.heap.make(Kind::Set, &[key]);
        let keys = self.union(domain, added)?;
        let domain = self.function_domain(keys)?;
        let Some(position) = self.heap.position(keys, key) else { return Ok(None) };
        self.reserve(length as u64)?;
        let function = if domain == Value::ABSENT {
            self.heap.begin(Kind::Tuple, length)
        } else {
            let function = self.heap.begin(Kind::Map, length + 1);
            self.heap.push(domain);
            function
        };
        self.heap.push_items(long, 1..1 + position);
        self.heap.push(value);
        self.heap.push_items(long, 1 + position..length);
        Ok(Some(function))
    }
}
