//! The kinds of object in the heap.

use super::Value;

/// An object's kind says what its items mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// The items are the elements, in order and without repeats.
    Set,
    /// This is a function on `1..n`. The items are its values.
    Tuple,
    /// This is any other function. The items are its domain as a `Set`, then its values.
    Map,
    /// This integer needs all 32 bits. The items are its high and low halves.
    BigInt,
    /// This gives a next value as a change to the current one (`machine/next_state.rs`).
    Patch,
    /// This holds the registers of a recursive action's caller.
    Activation,
    /// This holds the items of slices, with room to spare.
    Buffer,

    // The kinds from here on are symbolic.
    /// The items are the least and greatest elements.
    Interval,
    /// This is `SUBSET S`.
    PowerSet,
    /// This is a set of functions, records or tuples. The items are their domain, or `ABSENT` for
    /// `1..n`, then the set of values for each key.
    Product,
    /// This is `[S -> T]`, where `S` cannot be enumerated.
    FunctionSet,
    Seq,
    Nat,
    Int,
    Real,
    Strings,
    Any,
    Union,
    Intersection,
    Difference,
    /// The items are the elements, of which some cannot be told apart or put in order, as in
    /// `{Nat, Int}`.
    Unordered,
    /// This is `{x \in S : P}`, where `S` cannot be enumerated (`machine/closures.rs`).
    Filter,
    /// This is `[x \in S |-> e]`, where `S` cannot be enumerated.
    Closure,
}

impl Kind {
    /// Returns the kind in the low five bits, by a table that needs no bounds check.
    #[inline(always)]
    pub(super) fn from_code(code: u32) -> Kind {
        use Kind::*;
        const ALL: [Kind; 32] = {
            let known = [
                Set,
                Tuple,
                Map,
                BigInt,
                Patch,
                Activation,
                Buffer,
                Interval,
                PowerSet,
                Product,
                FunctionSet,
                Seq,
                Nat,
                Int,
                Real,
                Strings,
                Any,
                Union,
                Intersection,
                Difference,
                Unordered,
                Filter,
                Closure,
            ];
            let mut all = [Closure; 32];
            let mut index = 0;
            while index < known.len() {
                all[known[index] as usize] = known[index];
                index += 1;
            }
            all
        };
        ALL[code as usize & 31]
    }

    /// Packs the kind and the number of items into an object's first word.
    #[inline(always)]
    pub(super) fn header(self, length: usize) -> Value {
        Value::count(length << 5 | self as usize)
    }

    #[inline(always)]
    pub(super) fn is_symbolic(self) -> bool {
        self >= Kind::Interval
    }
}
