//! The reference's values are plain trees, and every set is explicit.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

/// `None` is the model value after the processes.
pub(crate) const NONE: Value = Value::Model(9);
/// These are in the order in which a generated spec first mentions them.
pub(crate) const TEXTS: [&str; 5] = ["z", "y", "x", "a", "b"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Model(usize),
    Bool(bool),
    Int(i32),
    Text(usize),
    Set(BTreeSet<Value>),
    Function(BTreeMap<Value, Value>),
}

/// This is TLC's order, for values of one type.
impl Ord for Value {
    fn cmp(&self, other: &Value) -> Ordering {
        use Value::*;
        match (self, other) {
            (Model(a), Model(b)) | (Text(a), Text(b)) => a.cmp(b),
            (Model(_), _) => Ordering::Less,
            (_, Model(_)) => Ordering::Greater,
            (Bool(a), Bool(b)) => a.cmp(b),
            (Int(a), Int(b)) => a.cmp(b),
            (Set(a), Set(b)) => (a.len(), a).cmp(&(b.len(), b)),
            (Function(a), Function(b)) => (a.len(), a).cmp(&(b.len(), b)),
            _ => panic!("{self:?} and {other:?} have different types"),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Value) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Value {
    pub(crate) fn text(text: &str) -> Value {
        Value::Text(TEXTS.iter().position(|entry| *entry == text).unwrap())
    }

    pub(crate) fn set_of(elements: impl IntoIterator<Item = Value>) -> Value {
        Value::Set(elements.into_iter().collect())
    }

    pub(crate) fn sequence(items: impl IntoIterator<Item = Value>) -> Value {
        Value::Function((1..).map(Value::Int).zip(items).collect())
    }

    pub(crate) fn bool(&self) -> bool {
        let Value::Bool(value) = self else { panic!("{self:?} is not a Boolean") };
        *value
    }

    pub(crate) fn int(&self) -> i32 {
        let Value::Int(value) = self else { panic!("{self:?} is not an integer") };
        *value
    }

    pub(crate) fn set(&self) -> &BTreeSet<Value> {
        let Value::Set(elements) = self else { panic!("{self:?} is not a set") };
        elements
    }

    pub(crate) fn function(&self) -> &BTreeMap<Value, Value> {
        let Value::Function(pairs) = self else { panic!("{self:?} is not a function") };
        pairs
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = Value> {
        self.function().values().cloned()
    }

    /// Applies a permutation of the processes.
    pub(crate) fn renamed(&self, processes: &[usize]) -> Value {
        match self {
            Value::Model(index) => Value::Model(processes.get(*index).copied().unwrap_or(*index)),
            Value::Set(elements) => {
                Value::set_of(elements.iter().map(|element| element.renamed(processes)))
            }
            Value::Function(pairs) => Value::Function(
                pairs.iter().map(|(k, v)| (k.renamed(processes), v.renamed(processes))).collect(),
            ),
            other => other.clone(),
        }
    }
}
