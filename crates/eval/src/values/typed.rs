//! TLC's typed model values.
//!
//! A model value named like `T_name` has the type `T`. Comparing it with a model value of another
//! type, or with anything that is not a model value, is an error. An untyped model value may be
//! compared with anything.

use super::{Heap, Kind, MAX_NESTING, Value};

impl Heap {
    /// Returns the model value with this name, and notes whether it is typed.
    pub(crate) fn model_value(&mut self, name: u32) -> Value {
        let value = Value::model_value(name);
        self.has_typed_model_values |= self.model_value_type(value).is_some();
        value
    }

    /// Returns the type of a typed model value.
    pub(crate) fn model_value_type(&self, value: Value) -> Option<char> {
        if !value.is_model_value() {
            return None;
        }
        let mut letters = self.text(value).chars();
        match [letters.next(), letters.next(), letters.next()] {
            [letter, Some('_'), Some(_)] => letter,
            _ => None,
        }
    }

    /// Returns the first parts in which two values differ, if a type forbids comparing those parts.
    pub(crate) fn type_clash(&self, mut a: Value, mut b: Value) -> Option<(Value, Value)> {
        for _ in 0..MAX_NESTING {
            if self.same_length(a, b) != Some(true) || a.is_symbolic() {
                break;
            }
            let mut pairs = self.items(a).iter().zip(self.items(b));
            let index = pairs.position(|(&x, &y)| self.compare(x, y).is_ne())?;
            if index == 0 && self.kind(a) == Some(Kind::Map) {
                // Functions with different domains are unequal, whatever their values are.
                return None;
            }
            a = self.item(a, index);
            b = self.item(b, index);
        }
        let clashes = match (self.model_value_type(a), self.model_value_type(b)) {
            (Some(left), Some(right)) => left != right,
            (Some(_), None) => !b.is_model_value(),
            (None, Some(_)) => !a.is_model_value(),
            (None, None) => false,
        };
        clashes.then_some((a, b))
    }
}
