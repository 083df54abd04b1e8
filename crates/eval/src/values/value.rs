//! The handle. Its low bits say what the rest is:
//!
//! | bits | rest |
//! | --- | --- |
//! | `1` | a 31-bit integer |
//! | `LS10` | an offset into the heap: `S` for scratch space, `L` for a set or function that is not listed |
//! | `0000` | one of the evaluator's own markers |
//! | `0100`, `1000`, `1100` | a Boolean, a model value, a string |

use std::num::NonZeroU32;

/// A TLA+ value. Two values taken from states of one evaluator are equal exactly when their handles are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(NonZeroU32);

/// The sorts of value that TLC refuses to compare with each other, in the order that sets keep them.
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
    /// A register or variable that has no value yet.
    pub(crate) const UNSET: Value = Value::tagged(1, 0);
    /// A next value that is the current one.
    pub(crate) const KEEP: Value = Value::tagged(2, 0);
    /// A part that is not there.
    pub(crate) const ABSENT: Value = Value::tagged(3, 0);
    /// In a variable's first slot: its value is spread over the slots that follow.
    pub(crate) const SPLIT: Value = Value::tagged(4, 0);
    /// How many objects' words, or names, a handle can tell apart.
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

    /// An offset, a name's number or a marker's.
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

    #[inline(always)]
    pub(crate) fn small(number: i32) -> Option<Value> {
        (number << 1 >> 1 == number).then(|| Value::from_bits((number as u32) << 1 | 1))
    }

    /// A length or position, all of which are below 2^30.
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

    /// Stands for an argument whose evaluation failed, which matters only if the argument is used.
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
        self.is_object() && self.bits() & (SCRATCH | SYMBOLIC) != 0
    }

    #[inline(always)]
    pub(crate) fn is_string(self) -> bool {
        self.bits() & 0b1111 == STRING
    }

    #[inline(always)]
    pub(crate) fn is_model_value(self) -> bool {
        self.bits() & 0b1111 == MODEL_VALUE
    }

    /// Whether both are small integers, both Booleans, both strings or both model values.
    #[inline(always)]
    pub(crate) fn has_same_tag(self, other: Value) -> bool {
        let a = self.bits();
        let b = other.bits();
        a & b & 1 == 1 || ((a ^ b) & 0b1111) | (a & 0b11) == 0
    }

    /// The class of a value that is not on the heap.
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
