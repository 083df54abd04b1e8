//! The evaluator computes these operators itself. The built-in modules define all others in TLA+.
//!
//! To add one, give it a variant here, list it in `library::native`, define it as `Native("...")`
//! in a module under `library/`, and compute it in the `eval` crate.

/// A `Builtin` names a native operator. Its arguments stand in the order of the TLA+ operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    // These belong to the language itself.
    Eq,
    NotEq,
    Equiv,
    In,
    NotIn,
    SubsetEq,
    Cup,
    Cap,
    SetMinus,
    /// `SUBSET S`
    PowerSet,
    /// `UNION S`
    BigUnion,
    Domain,
    /// `[S -> T]`
    FunctionSet,
    BooleanSet,
    StringSet,

    // These come from Naturals, Integers and Reals.
    Nat,
    Int,
    Real,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Pow,
    Neg,
    Less,
    LessEq,
    Greater,
    GreaterEq,
    Range,

    // These come from Sequences and FiniteSets.
    Seq,
    Len,
    Concat,
    Append,
    Head,
    Tail,
    SubSeq,
    SelectSeq,
    Cardinality,
    IsFiniteSet,

    // These come from TLC, TLCExt and Randomization.
    /// `a :> b`
    MapsTo,
    /// `f @@ g`
    Merge,
    Print,
    Assert,
    ToString,
    Permutations,
    RandomElement,
    /// `RandomSubset(k, S)` draws `k` elements without listing `S`.
    RandomSubset,
    Any,
    TlcGet,
    TlcSet,
    /// `TLCModelValue(name)` is the model value with that name.
    ModelValueNamed,
    /// `TLCFP(value)` is a 32-bit hash of the value.
    Fingerprint,
    /// `Trace` is the sequence of the states that lead to the current one, as records.
    Trace,
    /// `AssertError(message, e)` is true if evaluating `e` fails.
    AssertError,
    /// `TLCCache(value, key)` evaluates an impure constant once for each key.
    TlcCache,

    // The community modules are built on these.
    /// `FoldLeft(op(_, _), base, seq)` is a loop that needs no recursion.
    FoldLeft,
    /// `SetToSeq(S)` lists the elements in TLC's order.
    SetToSeq,
    /// `KindOf(value)` is "boolean", "integer", "string", "model value", "set" or "function".
    KindOf,
    BitAnd,
    BitOr,
    BitXor,
    ToJson,
    /// `RingPoint(x, y, radius, n, count)` is the pair of coordinates of node `n` on a circle.
    RingPoint,
    /// `ChiSquare(expected, observed, alpha)` tests two sequences of counts for goodness of fit.
    ChiSquare,
}

impl Builtin {
    /// Returns whether the result depends on the run and not on the arguments alone, which makes
    /// the operator a state function.
    pub fn reads_the_run(self) -> bool {
        matches!(self, Builtin::TlcGet | Builtin::TlcSet | Builtin::Trace)
    }
}
