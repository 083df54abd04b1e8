//! A value is a tagged 32-bit handle. Its low bits say what the rest is:
//!
//! | Bits | Rest |
//! | --- | --- |
//! | `1` | A 31-bit integer |
//! | `YS10` | An offset into the heap. `S` is set for scratch space, `Y` for a symbolic value. |
//! | `0000` | One of the evaluator's own markers |
//! | `0100`, `1000`, `1100` | A Boolean, a model value, a string |

use std::num::NonZeroU32;

/// This is a TLA+ value. Two values taken from states of one evaluator are equal exactly when their
/// handles are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(NonZeroU32);

/// TLC refuses to compare values of different classes. Sets keep the classes in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Class {
    Marker,
    ModelValue,
    Boolean,
    Integer,
    String,
    Function,
    Set,
}

impl Default for Value {
    fn default() -> Value {
        Value::UNSET
    }
}

impl Class {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Class::Marker => "marker",
            Class::ModelValue => "model value",
            Class::Boolean => "boolean",
            Class::Integer => "integer",
            Class::String => "string",
            Class::Function => "function",
            Class::Set => "set",
        }
    }

    /// A model value may be compared with anything.
    pub(crate) fn is_incomparable_with(self, other: Class) -> bool {
        self != other && self > Class::ModelValue && other > Class::ModelValue
    }
}

const OBJECT: u32 = 0b0010;
const SCRATCH: u32 = 0b0100;
const SYMBOLIC: u32 = 0b1000;
const BOOLEAN: u32 = 0b0100;
const MODEL_VALUE: u32 = 0b1000;
const STRING: u32 = 0b1100;
const FIRST_FAILURE: u32 = 8;

impl Value {
    pub(crate) const FALSE: Value = Value::tagged(0, BOOLEAN);
    pub(crate) const TRUE: Value = Value::tagged(1, BOOLEAN);
    /// A register or variable holds this until it has a value.
    pub(crate) const UNSET: Value = Value::tagged(1, 0);
    /// This stands for a next value that is the current one.
    pub(crate) const KEEP: Value = Value::tagged(2, 0);
    /// This stands for a part that is not there.
    pub(crate) const ABSENT: Value = Value::tagged(3, 0);
    /// A variable's own slot holds this when its value is spread over the slots that follow.
    pub(crate) const SPLIT: Value = Value::tagged(4, 0);
    /// A handle can tell this many words of objects, or names, apart.
    pub(crate) const CAPACITY: usize = 1 << 28;

    #[inline(always)]
    pub(crate) const fn from_bits(bits: u32) -> Value {
        match NonZeroU32::new(bits) {
            Some(bits) => Value(bits),
            None => Value(NonZeroU32::MIN),
        }
    }

    #[inline(always)]
    const fn tagged(payload: u32, tag: u32) -> Value {
        Value::from_bits(payload << 4 | tag)
    }

    #[inline(always)]
    pub fn bits(self) -> u32 {
        self.0.get()
    }

    /// Returns the bits above the tag: an offset, or the number of a name or marker.
    #[inline(always)]
    pub(crate) fn payload(self) -> usize {
        (self.bits() >> 4) as usize
    }

    #[inline(always)]
    pub(crate) fn bool(truth: bool) -> Value {
        Value::tagged(truth as u32, BOOLEAN)
    }

    pub(crate) fn as_bool(self) -> Option<bool> {
        (self.bits() & 0b1111 == BOOLEAN).then_some(self == Value::TRUE)
    }

    /// Returns the handle of an integer, if it fits in 31 bits.
    #[inline(always)]
    pub(crate) fn small(number: i32) -> Option<Value> {
        (number << 1 >> 1 == number).then(|| Value::from_bits((number as u32) << 1 | 1))
    }

    /// Returns the handle of a length or position, all of which are below 2^30.
    #[inline(always)]
    pub(crate) fn count(count: usize) -> Value {
        Value::from_bits((count as u32) << 1 | 1)
    }

    #[inline(always)]
    pub(crate) fn as_count(self) -> usize {
        (self.bits() >> 1) as usize
    }

    #[inline(always)]
    pub(crate) fn as_small(self) -> Option<i32> {
        (self.bits() & 1 == 1).then_some(self.bits() as i32 >> 1)
    }

    pub(crate) fn string(name: u32) -> Value {
        Value::tagged(name, STRING)
    }

    pub(crate) fn model_value(name: u32) -> Value {
        Value::tagged(name, MODEL_VALUE)
    }

    #[inline(always)]
    pub(crate) fn object(offset: usize, scratch: bool, symbolic: bool) -> Value {
        Value::tagged(
            offset as u32,
            OBJECT | if scratch { SCRATCH } else { 0 } | if symbolic { SYMBOLIC } else { 0 },
        )
    }

    /// Returns the marker for an argument whose evaluation failed, which matters only if the
    /// argument is used.
    pub(crate) fn failure(index: usize) -> Value {
        Value::tagged(FIRST_FAILURE + index as u32, 0)
    }

    #[inline(always)]
    pub(crate) fn as_failure(self) -> Option<usize> {
        if self.is_marker() { self.payload().checked_sub(FIRST_FAILURE as usize) } else { None }
    }

    #[inline(always)]
    pub(crate) fn is_marker(self) -> bool {
        self.bits() & 0b1111 == 0
    }

    #[inline(always)]
    pub(crate) fn is_object(self) -> bool {
        self.bits() & 0b11 == OBJECT
    }

    #[inline(always)]
    pub(crate) fn is_scratch(self) -> bool {
        self.bits() & 0b111 == OBJECT | SCRATCH
    }

    #[inline(always)]
    pub(crate) fn is_symbolic(self) -> bool {
        self.bits() & 0b1011 == OBJECT | SYMBOLIC
    }

    /// Returns whether the handle alone does not identify the value.
    #[inline(always)]
    pub(crate) fn is_scratch_or_symbolic(self) -> bool {
        // A bit set of the three tags needs only one test.
        const TAGS: u32 =
            1 << (OBJECT | SCRATCH) | 1 << (OBJECT | SYMBOLIC) | 1 << (OBJECT | SCRATCH | SYMBOLIC);
        TAGS >> (self.bits() & 0b1111) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn is_string(self) -> bool {
        self.bits() & 0b1111 == STRING
    }

    #[inline(always)]
    pub(crate) fn is_model_value(self) -> bool {
        self.bits() & 0b1111 == MODEL_VALUE
    }

    /// Returns whether both are small integers, both Booleans, both strings or both model values.
    /// Their bits then decide equality.
    #[inline(always)]
    pub(crate) fn has_same_tag(self, other: Value) -> bool {
        let a = self.bits();
        let b = other.bits();
        a & b & 1 == 1 || ((a ^ b) & 0b1111) | (a & 0b11) == 0
    }

    /// Returns the class of a value that is not on the heap.
    #[inline(always)]
    pub(super) fn immediate_class(self) -> Class {
        match self.bits() & 0b1111 {
            0 => Class::Marker,
            BOOLEAN => Class::Boolean,
            MODEL_VALUE => Class::ModelValue,
            STRING => Class::String,
            _ => Class::Integer,
        }
    }
}
