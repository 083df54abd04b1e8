//! Showing values and taking them apart.

use crate::values::{Heap, Kind, Value};

/// Changes are traced this far into a value.
const MAX_CHANGE_DEPTH: usize = 4;
/// `magnitude` looks at no more parts than this.
const MAX_MEASURED_PARTS: usize = 100_000;

/// This view gives meaning to the handles of one evaluator.
#[derive(Clone, Copy)]
pub struct ValueReader<'a> {
    pub(super) heap: &'a Heap,
}

/// This is the outermost layer of a value.
#[derive(Clone, Debug)]
pub enum Form<'a> {
    Boolean(bool),
    Integer(i32),
    String(&'a str),
    ModelValue(&'a str),
    Set(&'a [Value]),
    Sequence(&'a [Value]),
    Function(Vec<(Value, Value)>),
    /// The value is a set or function that has not been enumerated.
    Symbolic,
}

/// Returns `whole.key` or `whole[key]`.
pub(crate) fn part_path(heap: &Heap, whole: &str, key: Value) -> String {
    if heap.is_field(key) {
        format!("{whole}.{}", heap.text(key))
    } else {
        format!("{whole}[{}]", heap.brief(key))
    }
}

impl<'a> ValueReader<'a> {
    /// Writes the value as TLA+.
    pub fn show(self, value: Value) -> String {
        self.heap.show(value)
    }

    /// Writes the value as TLA+, cut short if it is long.
    pub fn brief(self, value: Value) -> String {
        self.heap.brief(value)
    }

    pub fn form(self, value: Value) -> Form<'a> {
        let heap = self.heap;
        if let Some(number) = heap.as_int(value) {
            return Form::Integer(number);
        }
        if let Some(truth) = value.as_bool() {
            return Form::Boolean(truth);
        }
        match heap.kind(value) {
            Some(Kind::Set) => Form::Set(heap.items(value)),
            Some(Kind::Tuple) => Form::Sequence(heap.items(value)),
            _ if value.is_string() => Form::String(heap.text(value)),
            _ if value.is_model_value() => Form::ModelValue(heap.text(value)),
            _ => heap.pairs(value).map_or(Form::Symbolic, Form::Function),
        }
    }

    /// Returns the characters of a string.
    pub fn text(self, value: Value) -> Option<&'a str> {
        value.is_string().then(|| self.heap.text(value))
    }

    /// Returns the keys and values of a function.
    pub fn pairs(self, value: Value) -> Option<Vec<(Value, Value)>> {
        self.heap.pairs(value)
    }

    /// Returns the innermost parts of `name` that differ, each as a path and its new value.
    pub fn changes(self, name: &str, old: Value, new: Value) -> Vec<(String, String)> {
        let mut changes = Vec::new();
        self.collect_changes(name.into(), old, new, 0, &mut changes);
        changes
    }

    fn collect_changes(
        self,
        path: String,
        old: Value,
        new: Value,
        depth: usize,
        changes: &mut Vec<(String, String)>,
    ) {
        if old == new {
            return;
        }
        if let (Some(before), Some(after)) = (self.pairs(old), self.pairs(new))
            && depth < MAX_CHANGE_DEPTH
            && before.iter().map(|pair| pair.0).eq(after.iter().map(|pair| pair.0))
        {
            for ((key, old), (_, new)) in before.into_iter().zip(after) {
                self.collect_changes(
                    part_path(self.heap, &path, key),
                    old,
                    new,
                    depth + 1,
                    changes,
                );
            }
        } else {
            changes.push((path, self.show(new)));
        }
    }

    /// Measures a value as the sum of its integers' magnitudes and its collections' lengths.
    pub fn magnitude(self, value: Value) -> u64 {
        let heap = self.heap;
        let mut pending = vec![value];
        let mut sum = 0;
        for _ in 0..MAX_MEASURED_PARTS {
            let Some(value) = pending.pop() else { break };
            if let Some(number) = heap.as_int(value) {
                sum += u64::from(number.unsigned_abs());
            } else if let Some(kind) = heap.kind(value) {
                let items = &heap.items(value)[usize::from(kind == Kind::Map)..];
                sum += items.len() as u64;
                pending.extend(items);
            } else if value.is_string() {
                sum += heap.text(value).len() as u64 / 32;
            }
        }
        sum
    }
}
