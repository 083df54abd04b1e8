//! The operators that the evaluator computes itself. The built-in modules define all others in TLA+.

/// Arguments stand in the order of the TLA+ operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    // The language itself.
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

    // Naturals, Integers and Reals.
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

    // Sequences and FiniteSets.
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

    // TLC, TLCExt and Randomization.
    /// `a :> b`
    MapsTo,
    /// `f @@ g`
    Merge,
    Print,
    Assert,
    ToString,
    Permutations,
    RandomElement,
    /// `RandomSubset(k, S)`, which does not list `S`.
    RandomSubset,
    Any,
    TlcGet,
    TlcSet,
    /// The model value with the given string as its name.
    ModelValueNamed,
    /// A 32-bit hash of a value.
    Fingerprint,
    /// The states that lead to the current one, as a sequence of records.
    Trace,
    /// `AssertError(message, e)`: whether evaluating `e` fails.
    AssertError,
    /// `TLCCache(value, key)`, which evaluates an impure constant once for each key.
    TlcCache,

    // What the community modules are built on.
    /// `FoldLeft(op(_, _), base, seq)`, a loop that needs no recursion.
    FoldLeft,
    /// The elements in TLC's order.
    SetToSeq,
    /// One of "boolean", "integer", "string", "model value", "set" and "function".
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
    /// Whether the result depends on the run and not on the arguments alone, which makes it a state function.
    pub fn reads_the_run(self) -> bool {
        matches!(self, Builtin::TlcGet | Builtin::TlcSet | Builtin::Trace)
    }
}
